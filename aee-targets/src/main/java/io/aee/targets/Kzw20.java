package io.aee.targets;

import io.aee.api.ContinuousTarget;
import io.aee.api.Domain;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.random.RandomGenerator;

/** The twenty narrow Gaussians of Liang and Wong (2001), on which Kou, Zhou and Wong (2006) tried their sampler. */
public final class Kzw20 implements ContinuousTarget {
    private static final double[][] MEANS = {
        {2.18, 5.76}, {8.67, 9.59}, {4.24, 8.48}, {8.41, 1.68}, {3.93, 8.82},
        {3.25, 3.47}, {1.70, 0.50}, {4.59, 5.60}, {6.91, 5.81}, {6.87, 5.40},
        {5.41, 2.65}, {2.70, 7.88}, {4.98, 3.70}, {1.14, 2.39}, {8.33, 9.50},
        {4.93, 1.50}, {1.83, 0.09}, {2.26, 0.31}, {5.54, 6.86}, {1.69, 8.11}
    };
    private static final double WIDTH = 0.1;
    private static final SphericalMixture MIXTURE = new SphericalMixture(
            MEANS,
            SphericalMixture.filled(MEANS.length, WIDTH),
            SphericalMixture.filled(MEANS.length, 1.0 / MEANS.length));
    private static final Domain PLANE = Domain.real(2);

    /** Creates the target. */
    public Kzw20() {}

    @Override
    public String description() {
        return "Twenty narrow Gaussians of equal weight in the plane (Kou, Zhou and Wong 2006)";
    }

    @Override
    public int dimension() {
        return 2;
    }

    @Override
    public Domain domain() {
        return PLANE;
    }

    @Override
    public double logDensity(double[] x) {
        return MIXTURE.logDensity(x);
    }

    @Override
    public Optional<UnaryOperator<double[]>> gradient() {
        return Optional.of(MIXTURE::gradient);
    }

    /** Draws from the unit square, as the published experiments did. */
    @Override
    public double[] start(RandomGenerator random) {
        return new double[] {random.nextDouble(), random.nextDouble()};
    }
}
