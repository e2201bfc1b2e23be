package io.aee.kernels;

import io.aee.api.ContinuousTarget;
import io.aee.api.Domain;
import io.aee.api.Reference;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;

/** A continuous target made of functions. Its reference is the one given, or none. */
record Density(
        Domain domain,
        ToDoubleFunction<double[]> log,
        Optional<UnaryOperator<double[]>> gradient,
        Optional<Reference<double[]>> reference)
        implements ContinuousTarget {
    Density(Domain domain, ToDoubleFunction<double[]> log) {
        this(domain, log, Optional.empty(), Optional.empty());
    }

    @Override
    public int dimension() {
        return domain.dimension();
    }

    @Override
    public double logDensity(double[] x) {
        return log.applyAsDouble(x);
    }
}
