package io.aee.kernels.internal.search;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Where the mass lies on the way to a peak that holds next to none, as in a funnel: the spot of the climb at which the
 * density times the local volume is greatest.
 *
 * @param spot that spot
 * @param widths the widths there
 * @param diverges whether the mass was still growing where the widths were lost in rounding
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and nobody changes the arrays.
record Bulk(Spot spot, double[] widths, boolean diverges) {
    /** The peak holds no mass if a spot on the way has this much more, in logs. */
    private static final double MARGIN = 5;

    private static final int SPOTS = 8;

    /** The mass diverges only if it grew while some width fell by this factor. */
    private static final double DEEP = 1e4;

    /** Returns the bulk, unless the peak is a sound one or nothing on the way could be resolved. */
    static Optional<Bulk> of(Landscape land, Climb climb, Spot peak) {
        boolean resolved = land.resolves(peak.point(), climb.widths());
        if (resolved && !(climb.narrowing() > MARGIN)) {
            return Optional.empty();
        }
        double most = resolved ? peak.height() + Climb.logVolume(climb.widths()) + MARGIN : Double.NEGATIVE_INFINITY;
        Bulk best = null;
        List<Spot> trail = climb.trail();
        double[] widths = new double[peak.point().length];
        Arrays.fill(widths, 1);
        double[] first = null;
        int step = 1 + trail.size() / SPOTS;
        for (int k = 0; k < trail.size(); k += step) {
            Spot spot = trail.get(k);
            widths = tamed(land, spot, Gauge.widths(land, spot, widths, Gauge.SLIGHT));
            if (!land.resolves(spot.point(), widths)) {
                break;
            }
            first = first == null ? widths : first;
            double mass = spot.height() + Climb.logVolume(widths);
            if (mass > most) {
                most = mass;
                best = new Bulk(spot, widths, !resolved && narrowed(first, widths));
            } else if (best != null) {
                best = new Bulk(best.spot, best.widths, false);
            }
        }
        return Optional.ofNullable(best);
    }

    /** On a straight slope the landscape hardly bends, but the density still changes within a short way. */
    private static double[] tamed(Landscape land, Spot spot, double[] widths) {
        double[] slope = Climb.slope(land, spot, widths);
        return IntStream.range(0, widths.length)
                .mapToDouble(i ->
                        Double.isFinite(slope[i]) ? widths[i] / Math.max(1, Math.abs(slope[i]) / 2) : widths[i])
                .toArray();
    }

    private static boolean narrowed(double[] first, double[] widths) {
        return IntStream.range(0, first.length).anyMatch(i -> widths[i] * DEEP < first[i]);
    }
}
