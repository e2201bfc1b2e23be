package io.aee.mixture.internal.mixture;

import java.util.random.RandomGenerator;

/**
 * Gamma variates of a shape of at least 1, by the method of Marsaglia and Tsang (2000): a cubed normal variate, which is
 * rejected less than 5% of the time. Stratifying the first normal variate thus stratifies the result, without the cost
 * of a quantile. The library's samplers take neither that variate nor a JDK generator.
 */
final class Gammas {
    private static final double SQUEEZE = 0.0331;

    private Gammas() {}

    /** Returns a variate, trying the given standard normal one first. */
    static double draw(double shape, double firstNormal, RandomGenerator random) {
        double d = shape - 1.0 / 3;
        double cube = tried(d, firstNormal, random);
        while (cube == 0) {
            cube = tried(d, random.nextGaussian(), random);
        }
        return d * cube;
    }

    /** Draws the normal variate that was tried first, given the result. Whether it passed is independent of that. */
    static double firstNormalOf(double shape, double variate, RandomGenerator random) {
        double d = shape - 1.0 / 3;
        double trial = random.nextGaussian();
        return tried(d, trial, random) == 0 ? trial : (Math.cbrt(variate / d) - 1) * Math.sqrt(9 * d);
    }

    /** Returns the cube, or 0 if it is rejected. */
    private static double tried(double d, double x, RandomGenerator random) {
        double root = 1 + x / Math.sqrt(9 * d);
        double v = root * root * root;
        double u = random.nextDouble();
        return v > 0 && (u < 1 - SQUEEZE * x * x * x * x || Math.log(u) < x * x / 2 + d * (1 - v + Math.log(v)))
                ? v
                : 0;
    }
}
