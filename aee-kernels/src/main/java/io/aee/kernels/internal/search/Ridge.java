package io.aee.kernels.internal.search;

import io.aee.kernels.internal.Matrices;
import io.aee.kernels.internal.mixture.Axes;
import java.util.Arrays;
import java.util.stream.DoubleStream;

/** Tells whether two peaks are one mode: whether a path joins them that dips hardly below the lower. */
final class Ridge {
    /** The deepest dip within one mode, in log density. */
    static final double DIP = 0.25;

    /** Peaks that differ by more than this are not the stalled ends of one level ridge, so no bent path is tried. */
    private static final double LEVEL = 5;

    private static final int MOST_BENDS = 5;
    private static final int LIFTS = 2;

    private final Landscape land;
    private final double[] widths;
    private final double floor;

    private Ridge(Landscape land, double[] widths, double floor) {
        this.land = land;
        this.widths = widths;
        this.floor = floor;
    }

    static boolean joins(Landscape land, Spot a, Spot b, double[] widths) {
        Ridge ridge = new Ridge(land, widths, Math.min(a.height(), b.height()) - DIP);
        return ridge.passes(a, b, Math.abs(a.height() - b.height()) < LEVEL ? MOST_BENDS : 0)
                || ridge.passesOnUsersScale(a, b);
    }

    /** A ridge that is straight as the user wrote it is bent by the change to free coordinates. */
    private boolean passesOnUsersScale(Spot a, Spot b) {
        double[] from = land.state(a.point());
        double[] chord = Axes.along(land.state(b.point()), -1, from);
        return !Arrays.equals(land.axes().project(from), a.point())
                && DoubleStream.of(0.5, 0.29, 0.77, 0.11, 0.93, 0.62)
                        .allMatch(part ->
                                land.atState(Axes.along(from, part, chord)).height() >= floor);
    }

    /** Tries the straight path, and failing that lifts its midpoint sideways and tries the two halves. */
    private boolean passes(Spot a, Spot b, int bends) {
        double[] chord = land.axes().offset(b.point(), a.point());
        Spot middle = land.along(a, 0.5, chord);
        // Uneven parts, so that a row of evenly spaced peaks is not taken for a ridge.
        if (middle.height() >= floor
                && DoubleStream.of(0.29, 0.77, 0.11, 0.93, 0.62)
                        .allMatch(part -> land.along(a, part, chord).height() >= floor)) {
            return true;
        }
        for (int lift = 0; lift < LIFTS && bends > 0 && middle.inside() && middle.height() < floor + DIP / 2; lift++) {
            middle = lift(middle, chord);
        }
        return bends > 0 && middle.height() >= floor && passes(a, middle, bends - 1) && passes(middle, b, bends - 1);
    }

    private Spot lift(Spot spot, double[] chord) {
        double[] slope = Climb.slope(land, spot, widths);
        double[] along = new double[chord.length];
        Arrays.setAll(along, i -> chord[i] / widths[i]);
        Matrices.addScaled(slope, -Matrices.dot(slope, along) / Matrices.dot(along, along), along);
        double promise = Matrices.dot(slope, slope);
        return promise > 1e-4 ? Climb.lineSearch(land, spot, Climb.scaled(slope, widths), promise) : spot;
    }
}
