package io.aee.targets;

import io.aee.api.ContinuousTarget;
import io.aee.api.Domain;
import java.util.Optional;
import java.util.function.UnaryOperator;

/** The log likelihood (2 + cos(x/2) cos(y/2))<sup>5</sup> under a uniform prior on [0, 10π]². */
public final class Eggbox implements ContinuousTarget {
    private static final double SIDE = 10 * Math.PI;
    private static final double LOG_PRIOR = -2 * Math.log(SIDE);
    private static final Domain BOX = Domain.box(2, 0, SIDE);

    /** Creates the target. */
    public Eggbox() {}

    @Override
    public String description() {
        return "Eighteen sharp peaks on a grid, some cut by the edge of the box";
    }

    @Override
    public int dimension() {
        return 2;
    }

    @Override
    public Domain domain() {
        return BOX;
    }

    @Override
    public double logDensity(double[] x) {
        if (!(x[0] >= 0 && x[0] <= SIDE && x[1] >= 0 && x[1] <= SIDE)) {
            return Double.NEGATIVE_INFINITY;
        }
        double base = base(x);
        double square = base * base;
        return LOG_PRIOR + square * square * base;
    }

    @Override
    public Optional<UnaryOperator<double[]>> gradient() {
        return Optional.of(x -> {
            double outer = -2.5 * Math.pow(base(x), 4);
            return new double[] {
                outer * Math.sin(x[0] / 2) * Math.cos(x[1] / 2), outer * Math.cos(x[0] / 2) * Math.sin(x[1] / 2)
            };
        });
    }

    private static double base(double[] x) {
        return 2 + Math.cos(x[0] / 2) * Math.cos(x[1] / 2);
    }
}
