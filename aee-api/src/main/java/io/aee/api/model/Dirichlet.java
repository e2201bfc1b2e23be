package io.aee.api.model;

import io.aee.api.BadInputException;
import io.aee.api.internal.Special;
import java.util.Arrays;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

/** A distribution of positive weights that add up to 1. It is immutable, and comes from {@link Distributions#dirichlet}. */
public final class Dirichlet {
    /** How far from 1 the weights' sum may be. */
    private static final double ROUNDING = 1e-9;

    private final double[] concentrations;
    private final double logConstant;
    private final @Nullable Invalid invalid;

    Dirichlet(double[] concentrations) {
        if (concentrations.length == 0) {
            throw new BadInputException("a Dirichlet distribution needs at least one concentration");
        }
        this.concentrations = concentrations.clone();
        this.invalid = firstInvalid(concentrations);
        this.logConstant = invalid == null ? logConstant(concentrations) : Double.NaN;
    }

    /**
     * Returns the log density of all weights but the last, which they determine; negative infinity off the simplex.
     *
     * @throws BadInputException if there is not one weight for each concentration
     */
    public double logDensity(double[] weights) {
        if (weights.length != size()) {
            throw new BadInputException("a Dirichlet distribution of " + size() + " concentrations was given "
                    + weights.length + " weights");
        }
        return logDensity(weights, 0);
    }

    /**
     * Returns an independent draw, in a new array.
     *
     * @throws BadInputException if a concentration is out of range
     */
    public double[] draw(RandomGenerator random) {
        if (invalid != null) {
            throw new BadInputException("cannot draw from a distribution: " + invalid.cause());
        }
        double[] weights = new double[size()];
        Arrays.setAll(weights, i -> RandomVariates.logGamma(concentrations[i], random));
        double logTotal = Distributions.logSumExp(weights);
        Arrays.setAll(weights, i -> Math.exp(weights[i] - logTotal));
        return weights;
    }

    double logDensity(double[] x, int from) {
        double sum = logConstant;
        double total = 0;
        for (int i = 0; i < concentrations.length; i++) {
            double weight = x[from + i];
            if (!(weight >= 0)) {
                return Distribution.outside(weight);
            }
            total += weight;
            sum += concentrations[i] == 1 ? 0 : (concentrations[i] - 1) * Math.log(weight);
        }
        return Math.abs(total - 1) < ROUNDING ? sum : Double.NEGATIVE_INFINITY;
    }

    void addSlopes(double[] x, int from, double[] gradient) {
        for (int i = 0; i < concentrations.length; i++) {
            gradient[from + i] += (concentrations[i] - 1) / x[from + i];
        }
    }

    int size() {
        return concentrations.length;
    }

    @Nullable
    Invalid invalid() {
        return invalid;
    }

    private static @Nullable Invalid firstInvalid(double[] concentrations) {
        for (double concentration : concentrations) {
            if (!Distributions.isPositive(concentration)) {
                return Invalid.notPositive("concentration", concentration);
            }
        }
        return null;
    }

    private static double logConstant(double[] concentrations) {
        double total = concentrations[0];
        double sum = 0;
        for (int i = 1; i < concentrations.length; i++) {
            sum -= Special.logBeta(total, concentrations[i]);
            total += concentrations[i];
        }
        return sum;
    }
}
