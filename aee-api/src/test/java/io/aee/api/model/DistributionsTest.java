package io.aee.api.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.aee.api.Domain;
import io.aee.api.model.Families.Count;
import io.aee.api.model.Families.Real;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.BetaDistribution;
import org.apache.commons.math3.special.Gamma;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Each distribution has the density that Commons Math gives it, is normalised, and draws from that density. */
class DistributionsTest {
    private static final String REALS = "io.aee.api.model.Families#reals";
    private static final String COUNTS = "io.aee.api.model.Families#counts";
    private static final int DRAWS = 10_000;

    /** By the Dvoretzky-Kiefer-Wolfowitz inequality, exact draws stray further with a chance below 1e-5. */
    private static final double KOLMOGOROV_LIMIT = Math.sqrt(Math.log(2 / 1e-5) / (2 * DRAWS));

    private final RandomGenerator random = new SplittableRandom(1);

    @ParameterizedTest
    @MethodSource(REALS)
    void densitiesAgreeWithCommonsMath(Real family) {
        for (int i = 0; i < 200; i++) {
            double y = family.ours().draw(random);
            assertThat(family.ours().logDensity(y))
                    .isCloseTo(family.logDensity().applyAsDouble(y), within(1e-10));
        }
    }

    @ParameterizedTest
    @MethodSource(REALS)
    void densitiesAreNormalised(Real family) {
        Support support = family.ours().support();
        Domain domain = Domain.box(1, support.low(), support.high());
        boolean real = Double.isInfinite(support.low()) && Double.isInfinite(support.high());
        // The trapezoid rule converges exponentially in coordinates in which the tails fall quickly.
        double step = 0.01;
        double mass = 0;
        for (int i = -15_000; i <= 15_000; i++) {
            double[] y = domain.fromFree(new double[] {real ? Math.sinh(i * step) : i * step});
            if (domain.contains(y)) {
                double logJacobian = real ? Math.log(Math.cosh(i * step)) : domain.logJacobian(y);
                mass += step * Math.exp(family.ours().logDensity(y[0]) + logJacobian);
            }
        }
        assertThat(mass).isCloseTo(1, within(1e-9));
    }

    @ParameterizedTest
    @MethodSource(REALS)
    void densitiesVanishOutsideTheSupportAndKeepNan(Real family) {
        Support support = family.ours().support();
        for (double y : new double[] {support.low() - 0.01, support.high() + 0.01, -Families.INF, Families.INF}) {
            assertThat(family.ours().logDensity(y)).isEqualTo(-Families.INF);
        }
        assertThat(family.ours().logDensity(Double.NaN)).isNaN();
    }

    @ParameterizedTest
    @MethodSource(REALS)
    void drawsFollowTheDensity(Real family) {
        assertUniform(DoubleStream.generate(() -> family.ours().draw(random)).map(family.cdf()));
    }

    @ParameterizedTest
    @MethodSource(COUNTS)
    void probabilitiesAgreeWithCommonsMathAndAddUpToOne(Count family) {
        double mass = 0;
        for (int k = -1; k <= 2001; k++) {
            double expected = family.theirs().logProbability(k);
            double actual = family.ours().logDensity(k);
            assertThat(actual).isCloseTo(expected, within(Double.isFinite(expected) ? 1e-11 * (1 - expected) : 0));
            mass += Math.exp(actual);
        }
        assertThat(mass).isCloseTo(1, within(1e-12));
        assertThat(family.ours().logDensity(0.5)).isEqualTo(-Families.INF);
    }

    @ParameterizedTest
    @MethodSource(COUNTS)
    void countsFollowTheProbabilities(Count family) {
        double[] cdf = IntStream.rangeClosed(-1, 2000)
                .mapToDouble(family.theirs()::cumulativeProbability)
                .toArray();
        assertUniform(DoubleStream.generate(() -> {
            int k = (int) family.ours().draw(random);
            return cdf[k] + random.nextDouble() * (cdf[k + 1] - cdf[k]);
        }));
    }

    @Test
    void dirichletHasItsDensityOnTheSimplexAlone() {
        Dirichlet dirichlet = Distributions.dirichlet(0.5, 1, 4);
        double constant = Gamma.logGamma(5.5) - Gamma.logGamma(0.5) - Gamma.logGamma(4);
        assertThat(dirichlet.logDensity(new double[] {0.2, 0.3, 0.5}))
                .isCloseTo(constant - 0.5 * Math.log(0.2) + 3 * Math.log(0.5), within(1e-13));
        assertThat(dirichlet.logDensity(new double[] {0.2, 0.3, 0.6})).isEqualTo(-Families.INF);
        assertThat(dirichlet.logDensity(new double[] {0.7, -0.2, 0.5})).isEqualTo(-Families.INF);
    }

    @Test
    void dirichletIsNormalised() {
        Dirichlet dirichlet = Distributions.dirichlet(2, 1, 4);
        Domain simplex = Domain.simplex(3);
        double step = 0.25;
        double mass = 0;
        for (int i = -100; i <= 100; i++) {
            for (int j = -100; j <= 100; j++) {
                double[] weights = simplex.fromFree(new double[] {i * step, j * step});
                mass += step * step * Math.exp(dirichlet.logDensity(weights) + simplex.logJacobian(weights));
            }
        }
        assertThat(mass).isCloseTo(1, within(1e-9));
    }

    @Test
    void dirichletDrawsHaveBetaMargins() {
        double[] concentrations = {0.5, 1, 4};
        Dirichlet dirichlet = Distributions.dirichlet(concentrations);
        for (int i = 0; i < concentrations.length; i++) {
            int index = i;
            assertUniform(DoubleStream.generate(() -> dirichlet.draw(random)[index])
                    .map(new BetaDistribution(concentrations[i], 5.5 - concentrations[i])::cumulativeProbability));
        }
    }

    @Test
    void drawsFollowTheDensityWhereTheMassUnderflows() {
        Distribution far = Distributions.exponential(2).truncated(1000, Families.INF);
        assertUniform(DoubleStream.generate(() -> -Math.expm1(-2 * (far.draw(random) - 1000))));
    }

    private static void assertUniform(DoubleStream probabilities) {
        double[] sorted = probabilities.limit(DRAWS).toArray();
        Arrays.sort(sorted);
        double distance = 0;
        for (int i = 0; i < DRAWS; i++) {
            distance = Math.max(distance, Math.max((i + 1.0) / DRAWS - sorted[i], sorted[i] - (double) i / DRAWS));
        }
        assertThat(distance).isLessThan(KOLMOGOROV_LIMIT);
    }
}
