package io.aee.bench.posteriors;

import io.aee.api.ContinuousTarget;
import io.aee.api.Domain;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * Two thin parabolas in four dimensions, in a wide box. In each, u is standard normal, x.1 is u and x.2 is ±u² with a
 * little noise, and the other two are standard normal, all around the mode's own centre.
 */
final class Parabolas implements ContinuousTarget {
    private static final int DIMENSION = 4;
    private static final double THICKNESS = 0.05;
    private static final double FIRST_WEIGHT = 0.3;

    /** The centres lie at this, and at minus this, in every coordinate. Each parabola opens away from the other. */
    private static final double CENTRE = 3;

    /** The box cuts off less than a millionth of the mass. */
    private static final Domain BOX = Domain.box(DIMENSION, -30, 30);

    static Case toCase(long evaluations) {
        double balance = 2 * FIRST_WEIGHT - 1;
        Map<String, Case.Truth> truths = new LinkedHashMap<>();
        for (int i = 0; i < DIMENSION; i++) {
            double offset = i == 1 ? CENTRE + 1 : CENTRE;
            double within = i == 1 ? 2 + THICKNESS * THICKNESS : 1;
            truths.put(
                    "x." + (i + 1),
                    new Case.Truth(balance * offset, Math.sqrt(within + offset * offset * (1 - balance * balance))));
        }
        return new Case("parabolas", new Parabolas(), evaluations, truths, 0, result -> true, result -> Double.NaN);
    }

    @Override
    public int dimension() {
        return DIMENSION;
    }

    @Override
    public Domain domain() {
        return BOX;
    }

    @Override
    public double logDensity(double[] x) {
        return RandomTarget.logSum(Math.log(FIRST_WEIGHT) + mode(x, 1), Math.log(1 - FIRST_WEIGHT) + mode(x, -1));
    }

    private static double mode(double[] x, int sign) {
        double u = x[0] - sign * CENTRE;
        double across = (x[1] - sign * (CENTRE + u * u)) / THICKNESS;
        double squares =
                u * u + across * across + Math.pow(x[2] - sign * CENTRE, 2) + Math.pow(x[3] - sign * CENTRE, 2);
        return -squares / 2 - Math.log(THICKNESS) - DIMENSION / 2.0 * Math.log(2 * Math.PI);
    }
}
