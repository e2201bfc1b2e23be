package io.aee.kernels.internal.search;

import io.aee.kernels.internal.Matrices;
import io.aee.kernels.internal.mixture.Ellipsoid;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Covers the curved ridges that lead away from local maxima with a row of Gaussians. Chains would take long to walk
 * along a thin one, and the Gaussian at the maximum holds only a short piece of it.
 */
public final class Continuation {
    /** A ridge goes on while the Gaussians so far fall short of the density there by this much, in logs. */
    private static final double EXCESS = 3;

    /** It ends at a Gaussian with this much less mass than the maximum's, in logs, or after so many. */
    private static final double NEGLIGIBLE = 8;

    private static final int MOST_STEPS = 24;

    /** A step takes d² evaluations, and about this many more for each dimension. */
    private static final long STEP_COST = 16;

    private final Landscape land;
    private final List<Hill.Summit> known;
    private final long reserve;

    /** Starts from the Gaussians that are known, and leaves {@code reserve} of the landscape's allowance. */
    public Continuation(Landscape land, List<Hill.Summit> known, long reserve) {
        this.land = land;
        this.known = new ArrayList<>(known);
        this.reserve = reserve;
    }

    /** Tries both ways along each axis of a maximum's Gaussian, and returns the new ones. */
    public List<Hill.Summit> from(Hill.Summit top) {
        int size = land.axes().size();
        int before = known.size();
        if (size > 1 && size <= Matrices.LARGE && affords(2L * size)) {
            List<Spot> firsts = land.inParallel(2 * size, (own, way) -> {
                double[] heading = new double[size];
                heading[way / 2] = way % 2 == 0 ? 1 : -1;
                return Crest.next(own, top.shape(), heading);
            });
            firsts.forEach(first -> follow(top, first));
        }
        return List.copyOf(known.subList(before, known.size()));
    }

    private void follow(Hill.Summit top, Spot first) {
        Ellipsoid last = top.shape();
        Spot spot = first;
        for (int step = 0; step < MOST_STEPS && affords(1) && uncovered(spot); step++) {
            Hill.Summit next = new Hill.Summit(Gauge.shapeAt(land, spot, last.widths()), spot.height());
            if (!(next.logMass() > top.logMass() - NEGLIGIBLE)
                    || !land.resolves(spot.point(), next.shape().widths())
                    || Arrays.stream(next.shape().widths()).anyMatch(width -> width >= Gauge.FLAT)) {
                return;
            }
            known.add(next);
            spot = Crest.next(land, next.shape(), Crest.heading(next.shape(), last.centre()));
            last = next.shape();
        }
    }

    private boolean affords(long steps) {
        long size = land.axes().size();
        return land.left() - reserve > steps * size * (size + STEP_COST);
    }

    private boolean uncovered(Spot spot) {
        return spot.inside()
                && known.stream()
                        .allMatch(summit -> spot.height() - EXCESS
                                > summit.height() - summit.shape().distance(spot.point()) / 2);
    }
}
