package io.aee.api;

import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;

/** A density on vectors of real numbers. Only {@link #dimension} and {@link #logDensity} are required. */
public interface ContinuousTarget extends Target<double[]> {
    /** Returns the length of a state. */
    int dimension();

    @Override
    double logDensity(double[] x);

    /** Returns where each coordinate lives: by default on the whole real line. */
    default Domain domain() {
        return Domain.real(dimension());
    }

    /** Returns the function that gives the gradient of {@link #logDensity}, in a new array, if there is one. */
    default Optional<UnaryOperator<double[]>> gradient() {
        return Optional.empty();
    }

    /**
     * Returns the log density and its gradient as one function, if there is a gradient. Kernels use only this, so a model
     * whose gradient shares work with its density overrides it in place of {@link #gradient}.
     */
    default Optional<ValueAndGradient> valueAndGradient() {
        return gradient().map(apart -> (x, gradient) -> {
            double logDensity = logDensity(x);
            if (logDensity > Double.NEGATIVE_INFINITY) {
                double[] own = apart.apply(x);
                if (own.length != gradient.length) {
                    throw new BadInputException(
                            "the gradient of " + name() + " has " + own.length + " entries, not " + gradient.length);
                }
                System.arraycopy(own, 0, gradient, 0, own.length);
            }
            return logDensity;
        });
    }

    /** Returns {@code x.1}, {@code x.2} and so on. For derived quantities, append to this and to {@link #values}. */
    @Override
    default List<String> names() {
        return IntStream.rangeClosed(1, dimension()).mapToObj(i -> "x." + i).toList();
    }

    @Override
    default double[] values(double[] x) {
        return x;
    }

    /** Returns the uniform distribution if the domain is bounded. A model of data returns its prior instead. */
    @Override
    default Optional<Reference<double[]>> reference() {
        return domain().uniform();
    }

    /** Draws from the reference or, without one, from [-2, 2] in each of the domain's free coordinates. */
    @Override
    default double[] start(RandomGenerator random) {
        return reference()
                .map(reference -> reference.draw(random))
                .orElseGet(() -> domain().fromFree(
                                random.doubles(domain().freeDimension(), -2, 2).toArray()));
    }

    /** Searches around the start at scales that spread ever wider, among the reference's draws, and among sorted states. */
    @Override
    default double[] startAgain(RandomGenerator random, int attempt) {
        if (attempt % 4 == 3 && reference().isPresent()) {
            return Target.super.startAgain(random, attempt);
        }
        Domain domain = domain();
        double[] free = domain.toFree(start(random));
        double scale = Math.pow(10, random.nextDouble(-0.5, 1) * Math.min(6, 1 + attempt / 40.0));
        // Supports such as "all positive" or "all in (0, 1)" are too thin a target for independent signs.
        boolean afresh = attempt % 4 == 2;
        for (int i = 0; i < free.length; i++) {
            double step = scale * random.nextGaussian();
            free[i] = afresh ? Math.abs(step) : step + (Double.isFinite(free[i]) ? free[i] : 0);
        }
        return Orderings.guess(domain.fromFree(free), attempt, names(), random);
    }

    @Override
    default boolean allows(double[] x) {
        return domain().contains(x);
    }

    @Override
    default Optional<Period> period(int quantity) {
        return quantity < dimension() ? domain().period(quantity) : Optional.empty();
    }

    @Override
    default Class<double[]> stateType() {
        return double[].class;
    }

    @Override
    default Codec<double[]> codec() {
        return Codec.DOUBLES;
    }

    @Override
    default ContinuousTarget configure(Options options) {
        return this;
    }
}
