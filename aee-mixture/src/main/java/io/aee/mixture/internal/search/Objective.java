package io.aee.mixture.internal.search;

import io.aee.api.Domain;
import io.aee.api.Evaluator;
import io.aee.api.Point;
import io.aee.api.Target;
import io.aee.api.internal.Reparameterised;
import io.aee.api.internal.Transformed;
import io.aee.kernels.internal.Axes;
import io.aee.kernels.internal.Matrices;
import io.aee.kernels.internal.gradient.Gradients;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The log density of some free coordinates, with the others held fixed and within an allowance of evaluations. Once
 * that is used up the density reads as zero everywhere, so any search soon ends.
 */
public final class Objective {
    /** A width is lost in rounding if it spans fewer doubles than this on the user's scale. */
    private static final double FEWEST_STEPS = 1000;

    /** So is one beyond this power of ten either way, where squares soon overflow. */
    private static final double EXTREME = 1e50;

    /** The numbers in one batch of points, so that a Hessian's need not all be held at once. */
    private static final int BATCH_NUMBERS = 100_000;

    private final Domain domain;

    /** The domain whose free coordinates are on show: the target's own, or that with fewer bounds. */
    private final Domain chart;

    private final Evaluator<double[]> evaluator;
    private final Axes axes;
    private final double[] base;
    private final boolean jacobian;
    private final boolean differentiable;
    private final long[] allowance;

    /** Shows all the free coordinates of a chart. If it is {@code differentiable}, the target's gradient is used. */
    public Objective(
            Domain domain, Domain chart, Evaluator<double[]> evaluator, boolean differentiable, long allowance) {
        this(
                domain,
                chart,
                evaluator,
                Axes.of(domain),
                new double[domain.freeDimension()],
                true,
                differentiable,
                new long[] {allowance});
    }

    private Objective(
            Domain domain,
            Domain chart,
            Evaluator<double[]> evaluator,
            Axes axes,
            double[] base,
            boolean jacobian,
            boolean differentiable,
            long[] allowance) {
        this.domain = domain;
        this.chart = chart;
        this.evaluator = evaluator;
        this.axes = axes;
        this.base = base;
        this.jacobian = jacobian;
        this.differentiable = differentiable;
        this.allowance = allowance;
    }

    /** Returns the section along some axes through a point, which draws on the same allowance. */
    public Objective section(Axes along, double[] through) {
        return new Objective(domain, chart, evaluator, along, through, jacobian, differentiable, allowance);
    }

    /** Returns the user's own log density over the same coordinates, whose peaks are where the user expects them. */
    public Objective withoutJacobian() {
        // A transformed target's gradient includes the Jacobian of its coordinates.
        boolean withGradient = differentiable && !(target() instanceof Transformed);
        return new Objective(domain, chart, evaluator, axes, base, false, withGradient, allowance);
    }

    /** Returns the coordinates on show. */
    public Axes axes() {
        return axes;
    }

    /** Returns the calling thread's target. */
    public Target<double[]> target() {
        return evaluator.target();
    }

    /** Returns the stream of random numbers. */
    public RandomGenerator random() {
        return evaluator.random();
    }

    /** Returns what is left of the allowance. */
    public long left() {
        return allowance[0];
    }

    /** Returns a point with its log density. A point outside the domain uses up allowance, but no evaluation. */
    public EvaluatedPoint at(double[] position) {
        if (allowance[0] <= 0) {
            return new EvaluatedPoint(position, Double.NEGATIVE_INFINITY);
        }
        allowance[0]--;
        double[] state = state(position);
        return new EvaluatedPoint(
                position,
                domain.contains(state)
                        ? evaluator.evaluate(state).logTarget() + logJacobian(state)
                        : Double.NEGATIVE_INFINITY);
    }

    /** Returns what turns the target's log density into this objective. */
    private double logJacobian(double[] state) {
        return jacobian ? chart.logJacobian(state) : -Reparameterised.logJacobian(target(), state);
    }

    /** The same for so many points that do not depend on each other, in batches. A null point has no log density. */
    public List<EvaluatedPoint> at(int count, IntFunction<double @Nullable []> positions) {
        List<EvaluatedPoint> points = new ArrayList<>(count);
        while (points.size() < count) {
            int first = points.size();
            List<double[]> states = new ArrayList<>();
            int[] places = new int[Math.min(count - first, 1 + BATCH_NUMBERS / (1 + base.length))];
            for (int k = first; k < first + places.length; k++) {
                double[] position = positions.apply(k);
                points.add(
                        new EvaluatedPoint(position == null ? axes.project(base) : position, Double.NEGATIVE_INFINITY));
                if (position != null && allowance[0] > 0) {
                    allowance[0]--;
                    double[] state = state(position);
                    if (domain.contains(state)) {
                        places[states.size()] = k;
                        states.add(state);
                    }
                }
            }
            List<Point<double[]>> evaluated = evaluator.evaluateAll(states);
            for (int k = 0; k < states.size(); k++) {
                double logDensity = evaluated.get(k).logTarget() + logJacobian(states.get(k));
                points.set(places[k], new EvaluatedPoint(points.get(places[k]).position(), logDensity));
            }
        }
        return points;
    }

    /** Does so many jobs that may run at once, each on an objective of its own with an even share of the allowance. */
    public <T> List<T> inParallel(int count, BiFunction<Objective, Integer, T> job) {
        long share = allowance[0] / Math.max(1, count);
        long[][] shares = new long[count][];
        Arrays.setAll(shares, k -> new long[] {share});
        List<T> results = evaluator.inParallel(IntStream.range(0, count)
                .<Function<Evaluator<double[]>, T>>mapToObj(k -> own -> job.apply(
                        new Objective(domain, chart, own, axes, base, jacobian, differentiable, shares[k]), k))
                .toList());
        for (long[] left : shares) {
            allowance[0] -= share - left[0];
        }
        return results;
    }

    /** Returns whether {@link #gradient} is of any use. */
    public boolean differentiable() {
        return differentiable;
    }

    /** Returns the gradient at a point for one evaluation, or null if there is none to be had. */
    double @Nullable [] gradient(double[] position) {
        double[] state = state(position);
        if (!differentiable || allowance[0] <= 0 || !domain.contains(state)) {
            return null;
        }
        allowance[0]--;
        Gradients.Evaluated at = Gradients.at(evaluator, state);
        double[] gradient = chart.freeGradient(state, at.gradient());
        if (!jacobian) {
            Matrices.addScaled(gradient, -1, chart.freeGradient(state, new double[state.length]));
        }
        return Double.isFinite(at.point().logTarget() + Matrices.dot(gradient, gradient))
                ? axes.project(gradient)
                : null;
    }

    /** Returns the point at {@code from + factor · direction}. */
    public EvaluatedPoint along(EvaluatedPoint from, double factor, double[] direction) {
        return at(Axes.along(from.position(), factor, direction));
    }

    /** Returns the point a step away along one axis. */
    EvaluatedPoint beside(EvaluatedPoint from, int axis, double step) {
        return at(from.beside(axis, step));
    }

    /** Returns the target's state at a point. */
    public double[] state(double[] position) {
        double[] whole = base.clone();
        axes.embed(position, whole);
        return chart.fromFree(whole);
    }

    /** Returns the point at a state of the target, which must agree with this section in all other coordinates. */
    EvaluatedPoint atState(double[] state) {
        return domain.contains(state)
                ? at(axes.project(chart.toFree(state)))
                : new EvaluatedPoint(axes.project(base), Double.NEGATIVE_INFINITY);
    }

    /** Returns whether doubles can still tell a point from those within these widths of it. */
    boolean resolves(double[] position, double[] widths) {
        double[] state = state(position);
        for (int i = 0; i < widths.length; i++) {
            double[] beside = position.clone();
            beside[i] += Math.min(1, widths[i]);
            int coordinate = domain.coordinateOf(axes.indices()[i]);
            double step = Math.abs(state(beside)[coordinate] - state[coordinate]);
            // Only a change of coordinates can make a step of 1 too fine, and not a large value by itself.
            boolean wide = widths[i] > 1 && position[i] == state[coordinate];
            if (!wide && !(step > FEWEST_STEPS * Math.ulp(state[coordinate]) && step > 1 / EXTREME && step < EXTREME)) {
                return false;
            }
        }
        return true;
    }
}
