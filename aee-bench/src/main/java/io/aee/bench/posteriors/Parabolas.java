package io.aee.bench.posteriors;

import io.aee.api.BadInputException;
import io.aee.api.ContinuousTarget;
import io.aee.api.Domain;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Stream;

/**
 * Two thin parabolas in four dimensions, in a wide box. In each, u is standard normal, x.1 is u and x.2 is ±u² with a
 * little noise, and the other two are standard normal, all around the mode's own centre.
 */
final class Parabolas implements ContinuousTarget {
    private static final int DIMENSION = 4;
    private static final double FIRST_WEIGHT = 0.3;

    /** The thickness, the centre and the ends of the box, unless the name gives others. */
    private static final String USUAL = "parabolas:0.05:3:-30:30";

    /** A box that reaches this far beyond each centre cuts off under 10^-5 of the mass. */
    private static final double LEAST_MARGIN = 20;

    private final double thickness;

    /** The centres lie at this, and at minus this, in every coordinate. Each parabola opens away from the other. */
    private final double centre;

    private final Domain box;

    private Parabolas(double thickness, double centre, Domain box) {
        this.thickness = thickness;
        this.centre = centre;
        this.box = box;
    }

    /** Takes the name {@code parabolas}, or {@code parabolas:THICKNESS:CENTRE:LOW:HIGH}. */
    static Case toCase(String name, long evaluations) {
        double[] shape = Stream.of((name.contains(":") ? name : USUAL).split(":", -1))
                .skip(1)
                .mapToDouble(Double::parseDouble)
                .toArray();
        if (shape.length != 4 || Math.min(-shape[2], shape[3]) < shape[1] + LEAST_MARGIN) {
            throw new BadInputException("give parabolas:THICKNESS:CENTRE:LOW:HIGH, with a box that reaches "
                    + LEAST_MARGIN + " beyond the centres, unlike " + name);
        }
        double thickness = shape[0];
        double centre = shape[1];
        double balance = 2 * FIRST_WEIGHT - 1;
        Map<String, Case.Truth> truths = new LinkedHashMap<>();
        for (int i = 0; i < DIMENSION; i++) {
            double offset = i == 1 ? centre + 1 : centre;
            double within = i == 1 ? 2 + thickness * thickness : 1;
            truths.put(
                    "x." + (i + 1),
                    new Case.Truth(balance * offset, Math.sqrt(within + offset * offset * (1 - balance * balance))));
        }
        return new Case(
                name,
                new Parabolas(thickness, centre, Domain.box(DIMENSION, shape[2], shape[3])),
                evaluations,
                truths,
                0,
                result -> true,
                result -> Double.NaN);
    }

    @Override
    public int dimension() {
        return DIMENSION;
    }

    @Override
    public Domain domain() {
        return box;
    }

    @Override
    public double logDensity(double[] x) {
        return RandomTarget.logSum(Math.log(FIRST_WEIGHT) + mode(x, 1), Math.log(1 - FIRST_WEIGHT) + mode(x, -1));
    }

    private double mode(double[] x, int sign) {
        double u = x[0] - sign * centre;
        double across = (x[1] - sign * (centre + u * u)) / thickness;
        double squares =
                u * u + across * across + Math.pow(x[2] - sign * centre, 2) + Math.pow(x[3] - sign * centre, 2);
        return -squares / 2 - Math.log(thickness) - DIMENSION / 2.0 * Math.log(2 * Math.PI);
    }
}
