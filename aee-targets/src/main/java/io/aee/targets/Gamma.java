package io.aee.targets;

import java.util.random.RandomGenerator;

/** The gamma function and distribution. Commons Math has both, but fills its tables first, which short runs notice. */
final class Gamma {
    /** From here on, four terms of Stirling's series are right to 1e-14. */
    private static final double STIRLING_FROM = 16;

    private Gamma() {}

    /** Returns log Γ(x) for positive x. */
    static double logFunction(double x) {
        double shifted = x;
        double product = 1;
        while (shifted < STIRLING_FROM) {
            product *= shifted;
            shifted++;
        }
        double inverseSquare = 1 / (shifted * shifted);
        double series = 1.0 / 12 - inverseSquare * (1.0 / 360 - inverseSquare * (1.0 / 1260 - inverseSquare / 1680));
        return (shifted - 0.5) * Math.log(shifted) - shifted + series / shifted - Densities.logNormalPeak(1 / product);
    }

    /** Returns the logarithm of a draw with this shape and scale 1, by Marsaglia and Tsang's (2000) method. */
    static double logDraw(double shape, RandomGenerator random) {
        if (shape < 1) {
            return logDraw(shape + 1, random) - random.nextExponential() / shape;
        }
        double d = shape - 1.0 / 3;
        while (true) {
            double z = random.nextGaussian();
            double root = 1 + z / Math.sqrt(9 * d);
            double v = root * root * root;
            if (v > 0 && -random.nextExponential() < 0.5 * z * z + d * (1 - v + Math.log(v))) {
                return Math.log(d * v);
            }
        }
    }
}
