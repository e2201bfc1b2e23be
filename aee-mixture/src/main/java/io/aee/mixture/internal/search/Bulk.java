package io.aee.mixture.internal.search;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Where the mass lies on the way to a peak that holds next to none, as in a funnel: the point of the ascent at which
 * the density times the local volume is greatest.
 *
 * @param point that point
 * @param widths the widths there
 * @param diverges whether the mass was still growing where the widths were lost in rounding
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and nobody changes the arrays.
record Bulk(EvaluatedPoint point, double[] widths, boolean diverges) {
    /** The peak holds no mass if a point on the way has this much more, in logs. */
    private static final double MARGIN = 5;

    /** About so many points of the path are tried, since the widths at each cost several evaluations a dimension. */
    private static final int POINTS_TRIED = 8;

    /** The mass diverges only if it grew while some width fell by this factor. */
    private static final double DEEP = 1e4;

    /** A width is cut down until the log density changes by at most this much across it. */
    private static final int STEEPEST_RISE = 2;

    /** Returns the bulk, unless the peak is a sound one or nothing on the way could be resolved. */
    static Optional<Bulk> of(Objective objective, Bfgs ascent, EvaluatedPoint peak) {
        boolean resolved = objective.resolves(peak.position(), ascent.widths());
        if (resolved && !(ascent.narrowing(objective) > MARGIN)) {
            return Optional.empty();
        }
        double most =
                resolved ? peak.logDensity() + Bfgs.logVolume(ascent.widths()) + MARGIN : Double.NEGATIVE_INFINITY;
        Bulk best = null;
        List<EvaluatedPoint> path = ascent.path();
        double[] widths = new double[peak.position().length];
        Arrays.fill(widths, 1);
        double[] first = null;
        int step = 1 + path.size() / POINTS_TRIED;
        for (int k = 0; k < path.size(); k += step) {
            EvaluatedPoint point = path.get(k);
            widths = limitedBySlope(objective, point, Curvature.widths(objective, point, widths, Curvature.SLIGHT));
            if (!objective.resolves(point.position(), widths)) {
                break;
            }
            first = first == null ? widths : first;
            double mass = point.logDensity() + Bfgs.logVolume(widths);
            if (mass > most) {
                most = mass;
                best = new Bulk(point, widths, !resolved && narrowed(first, widths));
            } else if (best != null) {
                best = new Bulk(best.point, best.widths, false);
            }
        }
        return Optional.ofNullable(best);
    }

    /** On a straight slope the objective hardly bends, but the density still changes within a short way. */
    private static double[] limitedBySlope(Objective objective, EvaluatedPoint point, double[] widths) {
        double[] slope = Bfgs.slope(objective, point, widths);
        return IntStream.range(0, widths.length)
                .mapToDouble(i -> Double.isFinite(slope[i])
                        ? widths[i] / Math.max(1, Math.abs(slope[i]) / STEEPEST_RISE)
                        : widths[i])
                .toArray();
    }

    private static boolean narrowed(double[] first, double[] widths) {
        return IntStream.range(0, first.length).anyMatch(i -> widths[i] * DEEP < first[i]);
    }
}
