package io.aee.targets;

import java.util.random.RandomGenerator;

/** Gamma variates on the log scale. Those of Commons Math underflow to 0 for the small shapes of a vague prior. */
final class LogGammaVariate {
    private LogGammaVariate() {}

    /** Returns the logarithm of a draw with this shape and scale 1, by Marsaglia and Tsang's (2000) method. */
    static double draw(double shape, RandomGenerator random) {
        if (shape < 1) {
            return draw(shape + 1, random) - random.nextExponential() / shape;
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
