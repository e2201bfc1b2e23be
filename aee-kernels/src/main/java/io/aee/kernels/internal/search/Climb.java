package io.aee.kernels.internal.search;

import io.aee.kernels.internal.Matrices;
import io.aee.kernels.internal.mixture.Axes;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;

/** One ascent to a peak: BFGS on the gradient or on finite differences, in units of the local widths, which are measured anew until they hold. */
public final class Climb {
    private static final int MOST_STAGES = 10;
    private static final int MOST_BACKTRACKS = 10;
    private static final int MOST_EXPANSIONS = 8;

    /** A stage that gains less than this ends the climb. */
    static final double SETTLED = 0.02;

    /** A climb that has left this much of the log of the mass around it behind is running up a spike that holds none. */
    private static final double LOST_MASS = 12;

    /** Slopes are taken over this part of a width. */
    private static final double NUDGE = 1e-4;

    /** In many dimensions BFGS remembers only so many steps (Nocedal 1980). */
    private static final int MEMORY = 40;

    /** Where the slope is no guide, steps of so many widths are tried along each axis. */
    private static final List<Double> FEELERS = List.of(2.0, -2.0, 0.5, -0.5, 0.1, -0.1);

    private final Landscape land;
    private final List<Spot> trail = new ArrayList<>();
    private double firstLogVolume = Double.NaN;
    private boolean walled;
    private Spot spot;
    private double[] widths;

    /** Prepares a climb from a spot, with a guess at the widths there. */
    public Climb(Landscape land, Spot start, double[] widths) {
        this.land = land;
        this.spot = start;
        this.widths = widths;
        trail.add(start);
    }

    /** Returns where the climb has got to. */
    Spot spot() {
        return spot;
    }

    /** Returns the widths that were last measured. */
    double[] widths() {
        return widths;
    }

    /** Climbs to a peak, or to the first spot that is {@code known}, and returns it. */
    public Spot run(Predicate<Spot> known) {
        double mostMass = Double.NEGATIVE_INFINITY;
        for (int stage = 0; stage < MOST_STAGES && !known.test(spot); stage++) {
            double before = spot.height();
            widths = Gauge.widths(land, spot, widths, Gauge.SLIGHT);
            firstLogVolume = stage == 0 ? logVolume(widths) : firstLogVolume;
            mostMass = Math.max(mostMass, before + logVolume(widths));
            if (stage > 0
                    && (before + logVolume(widths) < mostMass - LOST_MASS - 2 * widths.length
                            || !land.resolves(spot.point(), widths))) {
                break;
            }
            // Finite differences see a wall, and slide along it, where a gradient points through it.
            if (!ascend(known, at -> slope(land, at, widths))
                    && !(land.differentiable() && walled && ascend(known, at -> differences(land, at, widths)))) {
                feelAround();
            }
            if (spot.height() - before < SETTLED) {
                break;
            }
        }
        return spot;
    }

    static double logVolume(double[] widths) {
        return Arrays.stream(widths).map(Math::log).sum();
    }

    /** Returns the spots that the climb went through. */
    List<Spot> trail() {
        return trail;
    }

    /** Returns by how much the log of the product of the widths fell on the way. */
    double narrowing() {
        return firstLogVolume - logVolume(widths);
    }

    /** Returns false if the slope stops being a guide, as at a wall or a kink. */
    private boolean ascend(Predicate<Spot> known, Function<Spot, double[]> slopes) {
        int size = widths.length;
        List<double[]> moves = new ArrayList<>();
        List<double[]> turns = new ArrayList<>();
        double[] slope = slopes.apply(spot);
        for (int iteration = 0; iteration < 20 + 3 * size; iteration++) {
            double[] direction = direction(slope, moves, turns);
            double promise = Matrices.dot(slope, direction);
            if (!(promise > 1e-4)) {
                return true;
            }
            Spot next = lineSearch(land, spot, scaled(direction, widths), promise);
            if (next == spot) {
                walled = land.differentiable()
                        && !land.along(spot, NUDGE, scaled(direction, widths)).inside();
                return false;
            }
            double[] move = new double[size];
            for (int i = 0; i < size; i++) {
                move[i] = (next.point()[i] - spot.point()[i]) / widths[i];
            }
            spot = next;
            trail.add(spot);
            if (known.test(spot)) {
                return true;
            }
            double[] newSlope = slopes.apply(spot);
            double[] turn = Axes.along(slope, -1, newSlope);
            if (Matrices.dot(move, turn) > 1e-10) {
                moves.add(move);
                turns.add(turn);
            }
            if (size > Matrices.LARGE && moves.size() > MEMORY) {
                moves.remove(0);
                turns.remove(0);
            }
            slope = newSlope;
        }
        return true;
    }

    /** Multiplies the slope by the BFGS estimate of the inverse curvature (the two-loop recursion). */
    private static double[] direction(double[] slope, List<double[]> moves, List<double[]> turns) {
        double[] direction = slope.clone();
        double[] parts = new double[moves.size()];
        for (int k = parts.length - 1; k >= 0; k--) {
            parts[k] = Matrices.dot(moves.get(k), direction) / Matrices.dot(moves.get(k), turns.get(k));
            Matrices.addScaled(direction, -parts[k], turns.get(k));
        }
        for (int k = 0; k < parts.length; k++) {
            double back = Matrices.dot(turns.get(k), direction) / Matrices.dot(moves.get(k), turns.get(k));
            Matrices.addScaled(direction, parts[k] - back, moves.get(k));
        }
        return direction;
    }

    /** Returns the rise over one width along each axis. */
    static double[] slope(Landscape land, Spot spot, double[] widths) {
        double[] gradient = land.gradient(spot.point());
        return gradient == null ? differences(land, spot, widths) : scaled(gradient, widths);
    }

    /** The same by finite differences. It is 0 where a wall bars the way up. */
    private static double[] differences(Landscape land, Spot spot, double[] widths) {
        double nudge = Math.max(NUDGE, Math.sqrt(100 * Math.ulp(spot.height())));
        double[] slope = new double[widths.length];
        List<Spot> steps = land.at(slope.length, i -> spot.beside(i, nudge * widths[i]));
        for (int i = 0; i < slope.length; i++) {
            Spot ahead = steps.get(i);
            double rise = ahead.inside()
                    ? ahead.height() - spot.height()
                    : Math.min(
                            0,
                            spot.height()
                                    - land.beside(spot, i, -nudge * widths[i]).height());
            slope[i] = rise / nudge;
        }
        return slope;
    }

    static double[] scaled(double[] direction, double[] widths) {
        double[] scaled = new double[direction.length];
        Arrays.setAll(scaled, i -> direction[i] * widths[i]);
        return scaled;
    }

    /** Returns a higher spot along a direction whose unit step would rise by {@code promise}, or else the same spot. */
    static Spot lineSearch(Landscape land, Spot from, double[] direction, double promise) {
        double length = 1;
        Spot best = land.along(from, length, direction);
        for (int tries = 0; !(best.height() > from.height()); tries++) {
            if (tries == MOST_BACKTRACKS) {
                return from;
            }
            length *= Math.max(0.1, Math.min(0.5, vertex(best.height() - from.height(), length * promise)));
            best = land.along(from, length, direction);
        }
        for (int tries = 0; tries < MOST_EXPANSIONS; tries++) {
            double factor = Math.min(4, vertex(best.height() - from.height(), length * promise));
            Spot next = Math.abs(factor - 1) < 0.1 ? best : land.along(from, length * factor, direction);
            if (!(next.height() > best.height())) {
                break;
            }
            best = next;
            length *= factor;
        }
        return best;
    }

    /** Where the parabola with this slope at 0 and this gain at 1 peaks. */
    private static double vertex(double gain, double slope) {
        return gain < slope ? slope / (2 * (slope - gain)) : Double.POSITIVE_INFINITY;
    }

    private void feelAround() {
        for (int axis = 0; axis < widths.length; axis++) {
            int along = axis;
            for (Spot next : land.at(FEELERS.size(), k -> spot.beside(along, FEELERS.get(k) * widths[along]))) {
                spot = next.height() > spot.height() ? next : spot;
            }
        }
    }
}
