package io.aee.rings;

import io.aee.api.RingBounds;
import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;

/** Streams of energies, and ways to feed them to bounds. */
final class Energies {
    private Energies() {}

    /** The log density of a standard Gaussian in two dimensions, less its peak, whose p-quantile is log p. */
    static DoubleStream gaussian(long seed, int count) {
        SplittableRandom random = new SplittableRandom(seed);
        return DoubleStream.generate(
                        () -> -0.5 * (Math.pow(random.nextGaussian(), 2) + Math.pow(random.nextGaussian(), 2)))
                .limit(count);
    }

    /** The energies 0, -4 and -8, with probabilities 0.7, 0.2 and 0.1. */
    static DoubleStream tied(long seed, int count) {
        return new SplittableRandom(seed).doubles(count).map(u -> u < 0.1 ? -8 : u < 0.3 ? -4 : 0);
    }

    static RingBounds fed(RingBounds bounds, DoubleStream energies) {
        energies.forEachOrdered(bounds::observe);
        return bounds;
    }

    static byte[] saved(RingBounds bounds) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        bounds.save(new DataOutputStream(bytes));
        return bytes.toByteArray();
    }
}
