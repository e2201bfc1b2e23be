package io.aee.api.model;

import io.aee.api.DifferentiableReference;
import io.aee.api.Domain;
import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;

/**
 * A prior with its gradient. Each distribution knows its own derivative. How a prior depends on earlier parameters is
 * hidden in the user's function, so those derivatives are central differences of that one factor, which cost no evaluation
 * of the likelihood.
 */
final class PriorGradient implements DifferentiableReference {
    /** Differences are taken over this share of a parameter's size, which leaves about ten digits. */
    private static final double DIFFERENCE = 1e-5;

    /** So many draws of the prior show what each factor depends on. */
    private static final int PROBES = 8;

    private final JointPrior prior;
    private final PriorFactor[] factors;
    private final int[][] parents;

    /** The least size that each coordinate counts as: 1 if it is unbounded, and 0 if a step must not cross zero. */
    private final double[] leastSizes;

    PriorGradient(JointPrior prior, List<PriorFactor> factors, List<double[]> draws) {
        this.prior = prior;
        this.factors = factors.toArray(PriorFactor[]::new);
        this.leastSizes = new double[prior.domain().dimension()];
        for (PriorFactor factor : factors) {
            double[] zeros = new double[factor.domain().freeDimension()];
            // The same array comes back only if nothing is constrained.
            Arrays.fill(
                    leastSizes,
                    factor.offset(),
                    factor.offset() + zeros.length,
                    factor.domain().fromFree(zeros) == zeros ? 1 : 0);
        }
        List<double[]> probes = draws.stream()
                .filter(x -> Double.isFinite(prior.logDensity(x)))
                .limit(PROBES)
                .map(double[]::clone)
                .toList();
        this.parents = factors.stream()
                .map(factor -> IntStream.range(0, factor.isFixed() ? 0 : factor.offset())
                        .filter(i -> probes.isEmpty() || probes.stream().anyMatch(x -> difference(factor, x, i) != 0))
                        .toArray())
                .toArray(int[][]::new);
    }

    /** Leaves {@code x} as it was. */
    private double difference(PriorFactor factor, double[] x, int coordinate) {
        double centre = x[coordinate];
        double step = DIFFERENCE * Math.max(leastSizes[coordinate], Math.abs(centre));
        x[coordinate] = centre + step;
        double ahead = factor.logDensity(x);
        x[coordinate] = centre - step;
        double behind = factor.logDensity(x);
        x[coordinate] = centre;
        if (Double.isFinite(ahead - behind)) {
            return (ahead - behind) / (2 * step);
        }
        double oneSided = Double.isFinite(ahead) ? ahead - factor.logDensity(x) : factor.logDensity(x) - behind;
        return Double.isFinite(oneSided) ? oneSided / step : 0;
    }

    /** Adds the gradient of the log prior at a state where that is finite. */
    void addTo(double[] x, double[] gradient) {
        double[] own = x.clone();
        for (int f = 0; f < factors.length; f++) {
            factors[f].addSlopes(x, gradient);
            for (int parent : parents[f]) {
                gradient[parent] += difference(factors[f], own, parent);
            }
        }
    }

    @Override
    public double[] freeGradient(Domain domain, double[] x) {
        double[] gradient = new double[x.length];
        addTo(x, gradient);
        return domain.freeGradient(x, gradient);
    }

    @Override
    public double[] draw(RandomGenerator random) {
        return prior.draw(random);
    }

    @Override
    public double logDensity(double[] x) {
        return prior.logDensity(x);
    }
}
