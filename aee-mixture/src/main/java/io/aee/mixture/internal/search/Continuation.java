package io.aee.mixture.internal.search;

import io.aee.kernels.internal.Matrices;
import io.aee.mixture.internal.mixture.Ellipsoid;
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

    private final Objective objective;
    private final List<FoundMode.Maximum> known;
    private final long reserve;

    /** Starts from the Gaussians that are known, and leaves {@code reserve} of the objective's allowance. */
    public Continuation(Objective objective, List<FoundMode.Maximum> known, long reserve) {
        this.objective = objective;
        this.known = new ArrayList<>(known);
        this.reserve = reserve;
    }

    /** Tries both ways along each axis of a maximum's Gaussian, and returns the new ones. */
    public List<FoundMode.Maximum> from(FoundMode.Maximum top) {
        int size = objective.axes().size();
        int before = known.size();
        if (size > 1 && size <= Matrices.LARGE && affords(2L * size)) {
            List<EvaluatedPoint> firsts = objective.inParallel(2 * size, (own, way) -> {
                double[] heading = new double[size];
                heading[way / 2] = way % 2 == 0 ? 1 : -1;
                return PredictorCorrector.next(own, top.shape(), heading);
            });
            firsts.forEach(first -> follow(top, first));
        }
        return List.copyOf(known.subList(before, known.size()));
    }

    private void follow(FoundMode.Maximum top, EvaluatedPoint first) {
        Ellipsoid last = top.shape();
        EvaluatedPoint point = first;
        for (int step = 0; step < MOST_STEPS && affords(1) && uncovered(point); step++) {
            FoundMode.Maximum next =
                    new FoundMode.Maximum(Curvature.shapeAt(objective, point, last.widths()), point.logDensity());
            if (!(next.logMass() > top.logMass() - NEGLIGIBLE)
                    || !objective.resolves(point.position(), next.shape().widths())
                    || Arrays.stream(next.shape().widths()).anyMatch(width -> width >= Curvature.FLAT)) {
                return;
            }
            known.add(next);
            point = PredictorCorrector.next(
                    objective, next.shape(), PredictorCorrector.heading(next.shape(), last.centre()));
            last = next.shape();
        }
    }

    private boolean affords(long steps) {
        long size = objective.axes().size();
        return objective.left() - reserve > steps * size * (size + STEP_COST);
    }

    private boolean uncovered(EvaluatedPoint point) {
        return point.inSupport()
                && known.stream()
                        .allMatch(maximum -> point.logDensity() - EXCESS
                                > maximum.logDensity() - maximum.shape().distance(point.position()) / 2);
    }
}
