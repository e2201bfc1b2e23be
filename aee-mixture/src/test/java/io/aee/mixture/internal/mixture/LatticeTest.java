package io.aee.mixture.internal.mixture;

import static org.assertj.core.api.Assertions.assertThat;

import io.aee.api.Domain;
import io.aee.kernels.internal.Axes;
import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.apache.commons.math3.stat.inference.KolmogorovSmirnovTest;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A lattice through a draw of a mixture consists of draws of it, which are spread more evenly than independent ones. */
class LatticeTest {
    private static final int LATTICES = 20_000;

    private final RandomGenerator random = new SplittableRandom(1);
    private final Axes axes = new Axes(Domain.real(2), new int[] {0, 1});

    /** Two degrees of freedom give the scale its greatest part, and its sampler the most rejections. */
    private final Mixture mixture = new Mixture(
            List.of(
                    new Component(Ellipsoid.axisAligned(axes, new double[] {0, 0}, new double[] {1, 2}), 2, 0.7),
                    Component.gaussian(Ellipsoid.axisAligned(axes, new double[] {2, 1}, new double[] {1, 1}), 0.3)),
            0.1);

    private List<double @Nullable []> companions(double[] point, int size) {
        Responsibilities at = mixture.newResponsibilities();
        mixture.evaluate(point, at);
        return mixture.companions(point, at, new Lattice(size, 4, random), random);
    }

    private double[] draw() {
        return Stream.generate(() -> mixture.draw(random))
                .filter(Objects::nonNull)
                .findFirst()
                .orElseThrow();
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 17})
    void aCompanionOfADrawIsADraw(int size) {
        List<double[]> companions = Stream.generate(
                        () -> companions(draw(), size).get(0))
                .filter(Objects::nonNull)
                .limit(LATTICES)
                .toList();
        List<double[]> draws = Stream.generate(this::draw).limit(LATTICES).toList();

        for (ToDoubleFunction<double[]> figure :
                List.<ToDoubleFunction<double[]>>of(x -> x[0], x -> x[1], x -> Math.hypot(x[0], x[1]))) {
            assertThat(new KolmogorovSmirnovTest()
                            .kolmogorovSmirnovStatistic(
                                    companions.stream().mapToDouble(figure).toArray(),
                                    draws.stream().mapToDouble(figure).toArray()))
                    // Chance exceeds this once in 1,000 times.
                    .isLessThan(1.95 * Math.sqrt(2.0 / LATTICES));
        }
    }

    @Test
    void aMeanOverALatticeHasAFractionOfTheVarianceOfIndependentDraws() {
        int size = 251;
        ToDoubleFunction<double @Nullable []> figure = x -> x == null ? 0 : Math.atan(x[0] + x[1]);
        SummaryStatistics single = new SummaryStatistics();
        SummaryStatistics means = new SummaryStatistics();
        for (int i = 0; i < 500; i++) {
            double[] point = draw();
            single.addValue(figure.applyAsDouble(point));
            means.addValue((figure.applyAsDouble(point)
                            + companions(point, size).stream()
                                    .mapToDouble(figure)
                                    .sum())
                    / size);
        }

        assertThat(size * means.getVariance()).isLessThan(single.getVariance() / 4);
    }
}
