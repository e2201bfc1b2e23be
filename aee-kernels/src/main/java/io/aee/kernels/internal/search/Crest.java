package io.aee.kernels.internal.search;

import io.aee.kernels.internal.Matrices;
import io.aee.kernels.internal.mixture.Axes;
import io.aee.kernels.internal.mixture.Ellipsoid;
import java.util.Arrays;
import java.util.List;

/** Follows a thin, curved ridge by predictor and corrector steps, as in numerical continuation. */
public final class Crest {
    /** A predictor step is this many standard deviations long, so that neighbouring components just overlap. */
    private static final double STEP = 2.2;

    private static final int CORRECTIONS = 3;

    /** Slopes are taken over this part of a standard deviation. */
    private static final double NUDGE = 1e-3;

    /** A correction that promises to gain less than this is not made. */
    private static final double LEAST_GAIN = 0.2;

    private Crest() {}

    /** Returns the standardised direction of unit length in which a shape leads furthest away from a point behind it. */
    public static double[] heading(Ellipsoid shape, double[] behind) {
        double[] away = shape.axes().offset(shape.centre(), behind);
        Arrays.setAll(away, i -> away[i] / Math.pow(shape.spread(i), 2));
        double[] heading = new double[away.length];
        Arrays.setAll(heading, k -> Matrices.dot(away, shape.stretch(unit(away.length, k))));
        Matrices.addScaled(heading, 1 / Math.sqrt(Matrices.dot(heading, heading)) - 1, heading);
        return heading;
    }

    /** Returns the point on the ridge one step on from a shape's centre. */
    public static Spot next(Landscape land, Ellipsoid shape, double[] heading) {
        return across(land, land.at(Axes.along(shape.centre(), STEP, shape.stretch(heading))), shape, heading);
    }

    /** Climbs by Newton steps, with a shape for the covariance, but not along the heading. */
    public static Spot across(Landscape land, Spot start, Ellipsoid shape, double[] heading) {
        Spot spot = start;
        for (int step = 0; step < CORRECTIONS && spot.inside(); step++) {
            double[] slope = new double[heading.length];
            Spot from = spot;
            List<Spot> steps =
                    land.at(slope.length, k -> Axes.along(from.point(), NUDGE, shape.stretch(unit(slope.length, k))));
            Arrays.setAll(slope, k -> (steps.get(k).height() - from.height()) / NUDGE);
            Matrices.addScaled(slope, -Matrices.dot(slope, heading), heading);
            double promise = Matrices.dot(slope, slope);
            if (!(promise > 2 * LEAST_GAIN && Double.isFinite(promise))) {
                break;
            }
            spot = Climb.lineSearch(land, spot, shape.stretch(slope), promise);
        }
        return spot;
    }

    private static double[] unit(int size, int axis) {
        double[] unit = new double[size];
        unit[axis] = 1;
        return unit;
    }
}
