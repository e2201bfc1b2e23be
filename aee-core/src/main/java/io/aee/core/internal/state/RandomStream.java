package io.aee.core.internal.state;

import io.aee.api.Stateful;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.random.RandomGenerator;
import org.apache.commons.rng.core.RandomProviderDefaultState;
import org.apache.commons.rng.core.source64.L64X128Mix;
import org.apache.commons.rng.core.source64.SplitMix64;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;

/** A stream of random numbers that depends only on the seed and on its owner's place in the run. */
public final class RandomStream implements RandomGenerator, Stateful {
    private final L64X128Mix source;
    private final ZigguratSampler.NormalizedGaussian gaussian;
    private final ZigguratSampler.Exponential exponential;

    /** Derives a stream from a seed and numbers that tell its owner from all others. */
    public RandomStream(long seed, long... place) {
        SplitMix64 mixer = new SplitMix64(seed);
        for (long number : place) {
            mixer = new SplitMix64(mixer.next() + number);
        }
        source = new L64X128Mix(mixer.next(), mixer.next(), mixer.next(), mixer.next());
        gaussian = ZigguratSampler.NormalizedGaussian.of(source);
        exponential = ZigguratSampler.Exponential.of(source);
    }

    @Override
    public long nextLong() {
        return source.next();
    }

    @Override
    public double nextGaussian() {
        return gaussian.sample();
    }

    @Override
    public double nextExponential() {
        return exponential.sample();
    }

    @Override
    public void save(DataOutput out) throws IOException {
        Wire.writeBytes(((RandomProviderDefaultState) source.saveState()).getState(), out);
    }

    @Override
    public void restore(DataInput in) throws IOException {
        source.restoreState(new RandomProviderDefaultState(Wire.readBytes(in)));
    }
}
