package io.aee.mixture.internal.search;

import io.aee.kernels.internal.Axes;
import io.aee.kernels.internal.Matrices;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/**
 * Tells whether two peaks are one mode: whether a path joins them that dips hardly below the lower. This is the
 * hill-valley test (Ursem 1999), on a path that may bend.
 */
final class Ridge {
    /** The deepest dip within one mode, in log density. */
    static final double DIP = 0.25;

    /** Peaks that differ by more than this are not the stalled ends of one level ridge, so no bent path is tried. */
    private static final double LEVEL = 5;

    /** A path is halved at most so often, since the cost doubles each time. */
    private static final int MOST_BENDS = 5;

    /** The steps that take a midpoint back to the ridge. Across a ridge the objective is nearly a parabola. */
    private static final int LIFTS = 2;

    /** A midpoint that can gain less than this is on the ridge already. */
    private static final double LEAST_GAIN = 1e-4;

    /**
     * Where a straight path is tried besides its middle: unevenly, so that a row of evenly spaced peaks is no ridge.
     */
    private static final List<Double> PARTS = List.of(0.29, 0.77, 0.11, 0.93, 0.62);

    private final Objective objective;
    private final double[] widths;
    private final double floor;

    private Ridge(Objective objective, double[] widths, double floor) {
        this.objective = objective;
        this.widths = widths;
        this.floor = floor;
    }

    static boolean joins(Objective objective, EvaluatedPoint a, EvaluatedPoint b, double[] widths) {
        Ridge ridge = new Ridge(objective, widths, Math.min(a.logDensity(), b.logDensity()) - DIP);
        return ridge.passes(a, b, Math.abs(a.logDensity() - b.logDensity()) < LEVEL ? MOST_BENDS : 0)
                || ridge.passesOnUsersScale(a, b);
    }

    /** A ridge that is straight as the user wrote it is bent by the change to free coordinates. */
    private boolean passesOnUsersScale(EvaluatedPoint a, EvaluatedPoint b) {
        double[] from = objective.state(a.position());
        double[] chord = Axes.along(objective.state(b.position()), -1, from);
        return !Arrays.equals(objective.axes().project(from), a.position())
                && Stream.concat(Stream.of(0.5), PARTS.stream())
                        .allMatch(part ->
                                objective.atState(Axes.along(from, part, chord)).logDensity() >= floor);
    }

    /** Tries the straight path, and failing that lifts its midpoint sideways and tries the two halves. */
    private boolean passes(EvaluatedPoint a, EvaluatedPoint b, int bends) {
        double[] chord = objective.axes().offset(b.position(), a.position());
        EvaluatedPoint middle = objective.along(a, 0.5, chord);

        if (middle.logDensity() >= floor
                && objective.at(PARTS.size(), k -> Axes.along(a.position(), PARTS.get(k), chord)).stream()
                        .allMatch(point -> point.logDensity() >= floor)) {
            return true;
        }
        for (int lift = 0;
                lift < LIFTS && bends > 0 && middle.inSupport() && middle.logDensity() < floor + DIP / 2;
                lift++) {
            middle = lift(middle, chord);
        }
        return bends > 0
                && middle.logDensity() >= floor
                && passes(a, middle, bends - 1)
                && passes(middle, b, bends - 1);
    }

    private EvaluatedPoint lift(EvaluatedPoint point, double[] chord) {
        double[] slope = Bfgs.slope(objective, point, widths);
        double[] along = new double[chord.length];
        Arrays.setAll(along, i -> chord[i] / widths[i]);
        Matrices.addScaled(slope, -Matrices.dot(slope, along) / Matrices.dot(along, along), along);
        double predictedGain = Matrices.dot(slope, slope);
        return predictedGain > LEAST_GAIN
                ? Bfgs.lineSearch(objective, point, Bfgs.scaled(slope, widths), predictedGain)
                : point;
    }
}
