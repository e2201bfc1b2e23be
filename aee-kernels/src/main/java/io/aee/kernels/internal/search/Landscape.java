package io.aee.kernels.internal.search;

import io.aee.api.Domain;
import io.aee.api.Evaluator;
import io.aee.kernels.internal.mixture.Axes;
import java.util.random.RandomGenerator;

/**
 * The log density of some free coordinates, with the others held fixed and within an allowance of evaluations. Once
 * that is used up the density reads as zero everywhere, so any search soon ends.
 */
public final class Landscape {
    private final Domain domain;
    private final Evaluator<double[]> evaluator;
    private final Axes axes;
    private final double[] base;
    private final boolean jacobian;
    private final long[] allowance;

    /** Shows all the free coordinates. */
    public Landscape(Domain domain, Evaluator<double[]> evaluator, long allowance) {
        this(domain, evaluator, Axes.of(domain), new double[domain.freeDimension()], true, new long[] {allowance});
    }

    private Landscape(
            Domain domain,
            Evaluator<double[]> evaluator,
            Axes axes,
            double[] base,
            boolean jacobian,
            long[] allowance) {
        this.domain = domain;
        this.evaluator = evaluator;
        this.axes = axes;
        this.base = base;
        this.jacobian = jacobian;
        this.allowance = allowance;
    }

    /** Returns the section along some axes through a point, which draws on the same allowance. */
    public Landscape section(Axes along, double[] through) {
        return new Landscape(domain, evaluator, along, through, jacobian, allowance);
    }

    /** Returns the user's own log density over the same coordinates, whose peaks are where the user expects them. */
    public Landscape withoutJacobian() {
        return new Landscape(domain, evaluator, axes, base, false, allowance);
    }

    /** Returns the coordinates on show. */
    public Axes axes() {
        return axes;
    }

    /** Returns the stream of random numbers. */
    public RandomGenerator random() {
        return evaluator.random();
    }

    /** Returns what is left of the allowance. */
    public long left() {
        return allowance[0];
    }

    /** Returns a point with its height. A point outside the domain uses up allowance, but no evaluation. */
    public Spot at(double[] point) {
        if (allowance[0] <= 0) {
            return new Spot(point, Double.NEGATIVE_INFINITY);
        }
        allowance[0]--;
        double[] whole = base.clone();
        axes.embed(point, whole);
        double[] state = domain.fromFree(whole);
        return new Spot(
                point,
                domain.contains(state)
                        ? evaluator.evaluate(state).logTarget() + (jacobian ? domain.logJacobian(state) : 0)
                        : Double.NEGATIVE_INFINITY);
    }

    /** Returns the spot at {@code from + factor · direction}. */
    public Spot along(Spot from, double factor, double[] direction) {
        return at(Axes.along(from.point(), factor, direction));
    }

    /** Returns the spot a step away along one axis. */
    Spot beside(Spot from, int axis, double step) {
        double[] point = from.point().clone();
        point[axis] += step;
        return at(point);
    }
}
