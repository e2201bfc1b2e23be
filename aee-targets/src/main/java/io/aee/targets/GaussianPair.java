package io.aee.targets;

import io.aee.api.ContinuousTarget;
import io.aee.api.Domain;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.random.RandomGenerator;

/** Two Gaussians on the diagonal. Chains start at the centre of the first, as in the paper. */
abstract class GaussianPair implements ContinuousTarget {
    private final SphericalMixture mixture;
    private final Domain domain;

    GaussianPair(SphericalMixture mixture) {
        this.mixture = mixture;
        this.domain = Domain.real(mixture.dimension());
    }

    @Override
    public int dimension() {
        return mixture.dimension();
    }

    @Override
    public Domain domain() {
        return domain;
    }

    @Override
    public double logDensity(double[] x) {
        return mixture.logDensity(x);
    }

    @Override
    public Optional<UnaryOperator<double[]>> gradient() {
        return Optional.of(mixture::gradient);
    }

    @Override
    public double[] start(RandomGenerator random) {
        return mixture.firstMean();
    }
}
