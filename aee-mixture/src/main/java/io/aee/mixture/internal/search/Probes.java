package io.aee.mixture.internal.search;

import io.aee.kernels.internal.Axes;
import io.aee.mixture.internal.mixture.Ellipsoid;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;

/**
 * Guesses at where an unknown mode may be. Unlike a hot chain they are independent, and heavy tails cannot carry them
 * off.
 */
final class Probes {
    /**
     * Most probes lie up to {@code NEAR} times further from a maximum than its own states do, and the rest up to
     * {@code FAR}, which is beyond the reach of the ladder.
     */
    private static final double NEAR = 30;

    private static final double FAR = 1000;

    /** The far ones' share, which has halved once so many probes have found zero density, or a model that fails. */
    private static final double FAR_SHARE = 0.25;

    private static final double PATIENCE = 20;

    /** The share of probes by symmetry, which is small until there are enough maxima to combine. */
    private static final int FEWEST_TO_COMBINE = 3;

    private static final double LONE_SYMMETRY_SHARE = 0.03;

    private static final double SYMMETRY_SHARE = 0.15;

    /** Such a probe is moved by so many standard deviations, so that no two are the same. */
    private static final double SYMMETRY_JITTER = 0.3;

    /**
     * With the probes by symmetry, those as far out as a known mode make up this share. No one kind suits all targets.
     */
    private static final double AS_FAR_OUT_UP_TO = 0.7;

    /** The probes beyond this share move in only a few coordinates. */
    private static final double SPARSE_FROM = 0.91;

    /** Those go this many times further in each, to make up for the coordinates left out. */
    private static final int SPARSE_STRETCH = 2;

    /** A probe lies at least this many times further out than the mode's own states, which the chains cover. */
    private static final int NEAREST = 2;

    /** The standard deviation of the log of a probe's radius, since modes lie only about equally far out. */
    private static final double RADIUS_SPREAD = 0.4;

    /** A maximum is scaled by up to this factor, which reaches the first harmonics of a frequency. */
    private static final int LARGEST_MULTIPLE = 3;

    private Probes() {}

    /** Returns a point to look at, given at least one maximum and the number of probes that found nothing. */
    static double[] near(List<FoundMode.Maximum> known, double[] origin, long misses, RandomGenerator random) {
        Ellipsoid shape = any(known, random);
        double[] noise = new double[shape.centre().length];
        Arrays.setAll(noise, i -> random.nextGaussian());
        double[] offset = shape.stretch(noise);
        double kind = random.nextDouble();
        if (kind < (known.size() < FEWEST_TO_COMBINE ? LONE_SYMMETRY_SHARE : SYMMETRY_SHARE)) {
            return Axes.along(bySymmetry(shape.centre(), known, random), SYMMETRY_JITTER, offset);
        }
        if (kind < AS_FAR_OUT_UP_TO) {
            return asFarOut(shape, origin, noise, random);
        }
        if (kind > SPARSE_FROM) {
            // Modes often differ in a few coordinates only.
            double share = Math.pow(offset.length, -random.nextDouble());
            int certain = random.nextInt(offset.length);
            Arrays.setAll(offset, i -> i == certain || random.nextDouble() < share ? SPARSE_STRETCH * offset[i] : 0);
        }
        return Axes.along(
                shape.centre(),
                NEAREST
                        * Math.pow(
                                (random.nextDouble() < FAR_SHARE * PATIENCE / (PATIENCE + misses) ? FAR : NEAR)
                                        / NEAREST,
                                random.nextDouble()),
                offset);
    }

    /** Other modes may lie about as far from the start as a known one, in any direction. */
    private static double[] asFarOut(Ellipsoid known, double[] origin, double[] noise, RandomGenerator random) {
        double[] offset = known.axes().offset(known.centre(), origin);
        double[] spreads =
                IntStream.range(0, noise.length).mapToDouble(known::spread).toArray();

        double squares = IntStream.range(0, noise.length)
                .mapToDouble(i -> offset[i] * offset[i] / (spreads[i] * spreads[i]))
                .average()
                .orElseThrow();
        double scale = Math.sqrt(1 + squares) * Math.exp(RADIUS_SPREAD * random.nextGaussian());
        return IntStream.range(0, noise.length)
                .mapToDouble(i -> origin[i] + scale * spreads[i] * noise[i])
                .toArray();
    }

    /** Models have modes by symmetry: signs that are not identified, or parts that combine freely. */
    private static double[] bySymmetry(double[] maximum, List<FoundMode.Maximum> known, RandomGenerator random) {
        double[] second = any(known, random).centre();
        double[] third = any(known, random).centre();
        double factor = random.nextDouble(-LARGEST_MULTIPLE, LARGEST_MULTIPLE);
        IntToDoubleFunction coordinate = switch (random.nextInt(4)) {
            case 0 -> i -> random.nextBoolean() ? maximum[i] : second[i];
            case 1 -> i -> maximum[i] + second[i] - third[i];
            case 2 -> i -> random.nextBoolean() ? maximum[i] : -maximum[i];
            default -> i -> factor * maximum[i];
        };
        return IntStream.range(0, maximum.length).mapToDouble(coordinate).toArray();
    }

    private static Ellipsoid any(List<FoundMode.Maximum> known, RandomGenerator random) {
        return known.get(random.nextInt(known.size())).shape();
    }
}
