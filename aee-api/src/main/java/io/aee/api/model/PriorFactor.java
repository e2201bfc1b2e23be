package io.aee.api.model;

import io.aee.api.BadInputException;
import io.aee.api.Domain;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.random.RandomGenerator;

/** One factor of a joint prior: the distribution of some neighbouring coordinates, given those before them. */
interface PriorFactor {
    /** Returns the index of its first coordinate. */
    int offset();

    Domain domain();

    /** Returns whether it is known not to depend on earlier coordinates. */
    default boolean isFixed() {
        return false;
    }

    double logDensity(double[] x);

    /** Adds the derivatives of {@link #logDensity} with respect to its own coordinates. */
    void addSlopes(double[] x, double[] gradient);

    /** Returns a draw of its coordinates, given the earlier ones of {@code x}. Rounding can put it outside the domain. */
    double[] draw(double[] x, RandomGenerator random);

    /** Returns the refusal of the prior of the parameter with this name. */
    static BadInputException refusal(String name, String cause) {
        return new BadInputException("the prior of " + name + " is invalid: " + cause);
    }

    /** Refuses a prior with an argument out of range, unless underflow or overflow in an earlier draw can explain it. */
    static void requireRounding(String name, Invalid invalid) {
        if (!invalid.mayBeRounding()) {
            throw refusal(name, invalid.cause());
        }
    }

    /** Returns the priors that a function gives at states that end before its own parameter. */
    static <T> List<T> priorsAt(String name, Function<double[], T> prior, List<double[]> probes) {
        return probes.stream()
                .map(x -> Objects.requireNonNull(prior.apply(x), () -> "the prior of " + name + " is null"))
                .toList();
    }
}
