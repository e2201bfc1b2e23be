package io.aee.kernels.internal.search;

import io.aee.api.Domain;
import java.util.Arrays;
import java.util.stream.IntStream;

/** What one maximum says the density should be elsewhere, under three guesses at its tails. */
final class Extrapolation {
    /** The number of guesses. */
    static final int GUESSES = 3;

    /** The step over which the change of coordinates is differenced: far above rounding, far below its curvature. */
    private static final double DIFFERENCE_STEP = 1e-5;

    /** A maximum at this many times the nearest one's squared distance explains nothing more. */
    private static final double FAR_FURTHER = 2;

    private final FoundMode.Maximum maximum;
    private final double[] scratch;
    private final double[] tangent;
    private final double[] state;
    private final double logJacobian;
    /** For each free coordinate, the user's coordinate that it stands for, and how fast that one changes with it. */
    private final int[] coordinates;

    private final double[] slopes;

    Extrapolation(Domain domain, FoundMode.Maximum maximum) {
        double[] centre = maximum.shape().centre();
        this.maximum = maximum;
        this.scratch = new double[centre.length];
        this.tangent = new double[centre.length];
        this.state = domain.fromFree(centre);
        this.logJacobian = domain.logJacobian(state);
        this.coordinates =
                IntStream.range(0, centre.length).map(domain::coordinateOf).toArray();
        this.slopes = new double[centre.length];
        Arrays.fill(slopes, 1);
        for (int i = 0; i < centre.length && state != centre; i++) {
            if (Double.isInfinite(maximum.shape().axes().period(i))) {
                double[] shifted = centre.clone();
                shifted[i] += DIFFERENCE_STEP;
                slopes[i] = (domain.fromFree(shifted)[coordinates[i]] - state[coordinates[i]]) / DIFFERENCE_STEP;
            }
        }
    }

    /** Lowers each guess's residual at a point, whose state and log Jacobian are given, to what this maximum leaves.
     * A maximum that is far further than the {@code nearest} so far, in squared distance, is passed over.
     *
     * @return the nearest from now on
     */
    double explain(EvaluatedPoint point, double[] at, double logJacobianAt, double[] residuals, double nearest) {
        double distance = maximum.shape().distance(point.position(), FAR_FURTHER * nearest, scratch);
        if (distance > FAR_FURTHER * nearest) {
            return nearest;
        }
        double drop = maximum.logDensity() - point.logDensity();
        double size = slopes.length + 1;
        // A Gaussian shows a narrow mode from far off, and misleads if the tails are heavier. A Student's tails do not
        // mislead, but show a mode only from near by.
        lower(residuals, 0, missingFall(distance, drop));
        lower(
                residuals,
                1,
                at == point.position()
                        ? residuals[0]
                        : missingFall(
                                maximum.shape().distance(straightened(at), Double.POSITIVE_INFINITY, scratch),
                                drop - logJacobian + logJacobianAt));
        lower(residuals, 2, size / 2 * Math.log(1 + distance / size) - drop);
        return Math.min(nearest, distance);
    }

    /** The share of a Gaussian's fall that did not happen. */
    private double missingFall(double distance, double drop) {
        return (distance / 2 - drop) / (distance / 2 + slopes.length + 1);
    }

    /** A Gaussian on the user's scale is none in free coordinates, but is one in their tangent at the maximum. */
    private double[] straightened(double[] at) {
        double[] centre = maximum.shape().centre();
        for (int i = 0; i < tangent.length; i++) {
            tangent[i] = centre[i] + (at[coordinates[i]] - state[coordinates[i]]) / slopes[i];
        }
        return tangent;
    }

    private static void lower(double[] residuals, int guess, double value) {
        if (value < residuals[guess]) {
            residuals[guess] = value;
        }
    }
}
