package io.aee.mixture.internal.modes;

import io.aee.kernels.internal.Axes;
import io.aee.kernels.internal.gradient.Metric;
import io.aee.mixture.internal.mixture.Ellipsoid;
import java.util.List;
import java.util.function.BiFunction;

/** The metric in which one component of each factor of a fit is a standard normal. */
record ComponentMetric(List<Ellipsoid> shapes) implements Metric {
    @Override
    public double[] standardise(double[] point) {
        return byFactor(point, Ellipsoid::standardise);
    }

    @Override
    public Place place(double[] standard) {
        return new Place(
                byFactor(standard, (shape, part) -> Axes.along(shape.centre(), 1, shape.stretch(part))),
                0,
                gradient -> byFactor(gradient, Ellipsoid::pullBack));
    }

    private double[] byFactor(double[] vector, BiFunction<Ellipsoid, double[], double[]> map) {
        if (shapes.size() == 1) {
            return map.apply(shapes.get(0), vector);
        }
        double[] whole = new double[vector.length];
        shapes.forEach(shape -> shape.axes().embed(map.apply(shape, shape.axes().project(vector)), whole));
        return whole;
    }
}
