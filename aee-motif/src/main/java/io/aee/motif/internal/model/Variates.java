package io.aee.motif.internal.model;

import java.util.random.RandomGenerator;
import org.apache.commons.rng.sampling.distribution.AhrensDieterMarsagliaTsangGammaSampler;

/** Random numbers that the JDK lacks. */
final class Variates {
    /** A tiny shape can give exactly zero, which would make a ratio of variates undefined. */
    private static final double SMALLEST = 1e-100;

    private Variates() {}

    static double gamma(double shape, RandomGenerator random) {
        return Math.max(
                SMALLEST,
                AhrensDieterMarsagliaTsangGammaSampler.of(random::nextLong, shape, 1)
                        .sample());
    }
}
