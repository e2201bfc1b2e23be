package io.aee.mixture.internal.search;

/** What one maximum says the density should be elsewhere, under two guesses at its tails. */
final class Extrapolation {
    /** The number of guesses. */
    static final int GUESSES = 2;

    /** A maximum at this many times the nearest one's squared distance explains nothing more. */
    private static final double FAR_FURTHER = 2;

    private final FoundMode.Maximum maximum;
    private final double[] scratch;

    Extrapolation(FoundMode.Maximum maximum) {
        this.maximum = maximum;
        this.scratch = new double[maximum.shape().centre().length];
    }

    /**
     * Lowers each guess's residual at a point to what this maximum leaves. A maximum that is far further than the
     * {@code nearest} so far, in squared distance, is passed over.
     *
     * @return the nearest from now on
     */
    double explain(EvaluatedPoint point, double[] residuals, double nearest) {
        double distance = maximum.shape().distance(point.position(), FAR_FURTHER * nearest, scratch);
        if (distance > FAR_FURTHER * nearest) {
            return nearest;
        }
        double drop = maximum.logDensity() - point.logDensity();
        double size = scratch.length + 1;
        // A Gaussian shows a narrow mode from far off, by the share of its fall that did not happen, and misleads
        // if the tails are heavier. A Student's tails do not mislead, but show a mode only from near by.
        lower(residuals, 0, (distance / 2 - drop) / (distance / 2 + size));
        lower(residuals, 1, size / 2 * Math.log(1 + distance / size) - drop);
        return Math.min(nearest, distance);
    }

    private static void lower(double[] residuals, int guess, double value) {
        if (value < residuals[guess]) {
            residuals[guess] = value;
        }
    }
}
