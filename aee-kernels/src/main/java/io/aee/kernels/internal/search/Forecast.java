package io.aee.kernels.internal.search;

import io.aee.api.Domain;
import java.util.Arrays;
import java.util.stream.IntStream;

/** What one summit says the density should be elsewhere, under three guesses at its tails. */
final class Forecast {
    /** The number of guesses. */
    static final int GUESSES = 3;

    private static final double NUDGE = 1e-5;

    /** A summit at this many times the nearest one's squared distance explains nothing more. */
    private static final double FAR_FURTHER = 2;

    private final Hill.Summit summit;
    private final double[] scratch;
    private final double[] state;
    private final double logJacobian;
    /** For each free coordinate, the user's coordinate that it stands for, and how fast that one changes with it. */
    private final int[] coordinates;

    private final double[] slopes;

    Forecast(Domain domain, Hill.Summit summit) {
        double[] centre = summit.shape().centre();
        this.summit = summit;
        this.scratch = new double[centre.length];
        this.state = domain.fromFree(centre);
        this.logJacobian = domain.logJacobian(state);
        this.coordinates =
                IntStream.range(0, centre.length).map(domain::coordinateOf).toArray();
        this.slopes = new double[centre.length];
        Arrays.fill(slopes, 1);
        for (int i = 0; i < centre.length && state != centre; i++) {
            if (Double.isInfinite(summit.shape().axes().period(i))) {
                double[] nudged = centre.clone();
                nudged[i] += NUDGE;
                slopes[i] = (domain.fromFree(nudged)[coordinates[i]] - state[coordinates[i]]) / NUDGE;
            }
        }
    }

    /** Lowers each guess's surprise at a spot, whose state and log Jacobian are given, to what this summit leaves.
     * A summit that is far further than the {@code nearest} so far, in squared distance, is passed over.
     *
     * @return the nearest from now on
     */
    double explain(Spot spot, double[] at, double logJacobianAt, double[] surprises, double nearest) {
        double distance = summit.shape().distance(spot.point(), FAR_FURTHER * nearest, scratch);
        if (distance > FAR_FURTHER * nearest) {
            return nearest;
        }
        double drop = summit.height() - spot.height();
        double size = slopes.length + 1;
        // A Gaussian shows a narrow mode from far off, and misleads if the tails are heavier. A Student's tails do not
        // mislead, but show a mode only from near by.
        lower(surprises, 0, missingFall(distance, drop));
        lower(
                surprises,
                1,
                at == spot.point()
                        ? surprises[0]
                        : missingFall(summit.shape().distance(straightened(at)), drop - logJacobian + logJacobianAt));
        lower(surprises, 2, size / 2 * Math.log(1 + distance / size) - drop);
        return Math.min(nearest, distance);
    }

    /** The share of a Gaussian's fall that did not happen. */
    private double missingFall(double distance, double drop) {
        return (distance / 2 - drop) / (distance / 2 + slopes.length + 1);
    }

    /** A Gaussian on the user's scale is none in free coordinates, but is one in their tangent at the summit. */
    private double[] straightened(double[] at) {
        double[] point = summit.shape().centre().clone();
        for (int i = 0; i < point.length; i++) {
            point[i] += (at[coordinates[i]] - state[coordinates[i]]) / slopes[i];
        }
        return point;
    }

    private static void lower(double[] surprises, int guess, double value) {
        if (value < surprises[guess]) {
            surprises[guess] = value;
        }
    }
}
