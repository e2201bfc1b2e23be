package io.aee.api.model;

import io.aee.api.BadInputException;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

/**
 * A normalised distribution of one number: a prior, a term of a likelihood, or a source of simulated data. It is
 * immutable, and comes from {@link Distributions}.
 */
public abstract class Distribution {
    Distribution() {}

    /** Returns the log density at {@code y}, or the log probability of a count; negative infinity outside the support. */
    public abstract double logDensity(double y);

    /**
     * Returns an independent draw.
     *
     * @throws BadInputException if an argument of this distribution is out of range
     */
    public abstract double draw(RandomGenerator random);

    /**
     * Returns this distribution between two bounds, normalised again. Either may be infinite.
     *
     * @throws BadInputException if this is a distribution of counts or of angles
     */
    public Distribution truncated(double low, double high) {
        throw new BadInputException("a distribution of counts or of angles cannot be truncated");
    }

    /** Returns the sum of the log densities of independent values, from index {@code from} up to {@code to}. */
    double sumOfLogDensities(double[] values, int from, int to) {
        double sum = 0;
        for (int i = from; i < to; i++) {
            sum += logDensity(values[i]);
        }
        return sum;
    }

    /** Returns the derivative of the log density inside the support. It is 0 where that is flat, and for counts. */
    double slope(double y) {
        return 0;
    }

    abstract Support support();

    /** Returns what is wrong with the arguments, if anything is. */
    @Nullable
    Invalid invalid() {
        return null;
    }

    /** Returns the log density at a {@code y} that is not in the support. NaN stays NaN, so that it gets reported. */
    static double outside(double y) {
        return Double.isNaN(y) ? y : Double.NEGATIVE_INFINITY;
    }
}
