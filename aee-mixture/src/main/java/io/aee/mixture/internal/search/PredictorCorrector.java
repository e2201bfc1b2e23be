package io.aee.mixture.internal.search;

import io.aee.kernels.internal.Axes;
import io.aee.kernels.internal.Matrices;
import io.aee.mixture.internal.mixture.Ellipsoid;
import java.util.Arrays;
import java.util.List;

/**
 * Follows a thin, curved ridge by predictor and corrector steps, as in numerical continuation (Allgower and Georg
 * 1990).
 */
public final class PredictorCorrector {
    /** A predictor step is this many standard deviations long, so that neighbouring components just overlap. */
    private static final double STEP = 2.2;

    /** The most corrector steps. The predictor lands near the ridge, so Newton's method needs few. */
    private static final int CORRECTIONS = 3;

    /** Slopes are taken over this part of a standard deviation. */
    private static final double DIFFERENCE_STEP = 1e-3;

    /** A correction that promises to gain less than this is not made. */
    private static final double LEAST_GAIN = 0.2;

    private PredictorCorrector() {}

    /**
     * Returns the standardised direction of unit length in which a shape leads furthest away from a point behind it.
     */
    public static double[] heading(Ellipsoid shape, double[] behind) {
        double[] away = shape.axes().offset(shape.centre(), behind);
        Arrays.setAll(away, i -> away[i] / Math.pow(shape.spread(i), 2));
        double[] heading = new double[away.length];
        Arrays.setAll(heading, k -> Matrices.dot(away, shape.stretch(unit(away.length, k))));
        Matrices.addScaled(heading, 1 / Math.sqrt(Matrices.dot(heading, heading)) - 1, heading);
        return heading;
    }

    /** Returns the point on the ridge one step on from a shape's centre. */
    public static EvaluatedPoint next(Objective objective, Ellipsoid shape, double[] heading) {
        return across(
                objective, objective.at(Axes.along(shape.centre(), STEP, shape.stretch(heading))), shape, heading);
    }

    /** Ascends by Newton steps, with a shape for the covariance, but not along the heading. */
    public static EvaluatedPoint across(Objective objective, EvaluatedPoint start, Ellipsoid shape, double[] heading) {
        EvaluatedPoint point = start;
        for (int step = 0; step < CORRECTIONS && point.inSupport(); step++) {
            double[] slope = new double[heading.length];
            EvaluatedPoint from = point;
            List<EvaluatedPoint> steps = objective.at(
                    slope.length,
                    k -> Axes.along(from.position(), DIFFERENCE_STEP, shape.stretch(unit(slope.length, k))));
            Arrays.setAll(slope, k -> (steps.get(k).logDensity() - from.logDensity()) / DIFFERENCE_STEP);
            Matrices.addScaled(slope, -Matrices.dot(slope, heading), heading);
            double predictedGain = Matrices.dot(slope, slope);
            if (!(predictedGain > 2 * LEAST_GAIN && Double.isFinite(predictedGain))) {
                break;
            }
            point = Bfgs.lineSearch(objective, point, shape.stretch(slope), predictedGain);
        }
        return point;
    }

    private static double[] unit(int size, int axis) {
        double[] unit = new double[size];
        unit[axis] = 1;
        return unit;
    }
}
