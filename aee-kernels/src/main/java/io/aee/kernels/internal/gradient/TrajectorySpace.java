package io.aee.kernels.internal.gradient;

import io.aee.api.Domain;
import io.aee.kernels.internal.Axes;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The coordinates that trajectories move in: the free ones of a chart, which is the target's domain or that with fewer bounds. */
public final class TrajectorySpace {
    /** Beyond this distance from zero, squares and their sums could overflow on an improper level. */
    private static final double EDGE = 1e100;

    /** A uniform angle's standard deviation is about this part of its period. */
    private static final double WIDTHS_A_PERIOD = 4;

    final Domain chart;
    private final Domain domain;
    private final int[] periodic;
    private final Axes axes;

    /** Takes the target's domain and the chart. */
    public TrajectorySpace(Domain domain, Domain chart) {
        this.domain = domain;
        this.chart = chart;
        this.axes = Axes.of(domain);
        this.periodic = IntStream.range(0, axes.size())
                .filter(i -> Double.isFinite(axes.period(i)))
                .toArray();
    }

    /** Returns the state at a point, or null if the target allows none. */
    double @Nullable [] state(double[] point) {
        for (double value : point) {
            if (!(Math.abs(value) <= EDGE)) {
                return null;
            }
        }
        double[] state = chart.fromFree(point);
        return domain.contains(state) ? state : null;
    }

    /** Returns whether two unwrapped points are over a whole turn apart. On a circle a trajectory need never turn back. */
    boolean laps(double[] from, double[] to) {
        for (int i : periodic) {
            if (Math.abs(to[i] - from[i]) > axes.period(i)) {
                return true;
            }
        }
        return false;
    }

    /** Returns the greatest width that is of use in a coordinate. */
    double widest(int axis) {
        return Math.min(EDGE, axes.period(axis) / WIDTHS_A_PERIOD);
    }
}
