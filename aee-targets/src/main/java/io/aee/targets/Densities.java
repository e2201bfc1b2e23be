package io.aee.targets;

/** Arithmetic that the densities share. */
final class Densities {
    /** A term this far below the largest, in logs, is lost in the rounding of their sum. */
    private static final double NEGLIGIBLE = -38;

    private static final double LOG_ROOT_TWO_PI = 0.5 * Math.log(2 * Math.PI);

    private Densities() {}

    /** Returns the log density of a normal distribution at its mean. */
    static double logNormalPeak(double sd) {
        return -LOG_ROOT_TWO_PI - Math.log(sd);
    }

    /** Returns a term's ratio to a larger one from the difference of their logarithms; 0 if both terms are 0. */
    static double share(double logRatio) {
        return logRatio > NEGLIGIBLE ? Math.exp(logRatio) : 0;
    }
}
