package io.aee.mixture.internal.mixture;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.aee.api.Domain;
import io.aee.kernels.internal.Axes;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Weighted EM, on independent draws in the plane. Tolerances are four standard errors. */
class MixtureFitTest {
    private static final Axes PLANE = Axes.of(Domain.real(2));
    private static final int DRAWS = 8000;
    private static final double MEAN_ERROR = 4 / Math.sqrt(DRAWS);

    private final RandomGenerator random = new SplittableRandom(2);

    private static Component round(double x, double y, double width) {
        return Component.gaussian(Ellipsoid.axisAligned(PLANE, new double[] {x, y}, new double[] {width, width}), 1);
    }

    private static double standard(double[] x) {
        return -(x[0] * x[0] + x[1] * x[1]) / 2;
    }

    private double[] drawStandard() {
        return new double[] {random.nextGaussian(), random.nextGaussian()};
    }

    /** 0.25 N((-3, 0), 0.25 I) + 0.75 N((3, 0), I). */
    private static double twoModes(double[] x) {
        return Math.log(Math.exp(-2 * (Math.pow(x[0] + 3, 2) + x[1] * x[1]))
                        + 0.75 * Math.exp(-(Math.pow(x[0] - 3, 2) + x[1] * x[1]) / 2))
                - Math.log(2 * Math.PI);
    }

    private double[] drawTwoModes() {
        double width = random.nextInt(4) == 0 ? 0.5 : 1;
        return new double[] {(width < 1 ? -3 : 3) + width * random.nextGaussian(), width * random.nextGaussian()};
    }

    /** One round of fitting, to new draws that each have a weight. */
    private static Mixture refit(
            Mixture start,
            ToDoubleFunction<double[]> logTarget,
            int count,
            Supplier<double[]> draw,
            ToDoubleFunction<double[]> logWeight) {
        double[][] points = Stream.generate(draw).limit(count).toArray(double[][]::new);
        boolean[] second = new boolean[count];
        IntStream.range(0, count).forEach(i -> second[i] = i % 2 == 1);
        WeightedDraws draws = new WeightedDraws(
                points,
                CategoricalSampler.shares(
                        Arrays.stream(points).mapToDouble(logWeight).toArray()),
                DoubleStream.generate(() -> 1).limit(count).toArray(),
                Arrays.stream(points)
                        .mapToDouble(x -> logTarget.applyAsDouble(x) - start.evaluate(x, start.newResponsibilities()))
                        .toArray(),
                second);
        MixtureFit fit = new MixtureFit(
                start,
                start.components().stream()
                        .mapToDouble(own -> count * own.weight())
                        .toArray(),
                draws,
                () -> {});
        fit.split(
                IntStream.range(0, count)
                        .mapToDouble(i -> logTarget.applyAsDouble(points[i]) - fit.logDensity(i))
                        .toArray(),
                0,
                1);
        return fit.finish();
    }

    private static Component only(Mixture mixture) {
        assertThat(mixture.components()).hasSize(1);
        return mixture.components().get(0);
    }

    private static Mixture of(Component... components) {
        return new Mixture(List.of(components));
    }

    @Test
    void oneComponentTakesAGaussiansMeanAndCovariance() {
        Supplier<double[]> sheared = () -> {
            double[] z = drawStandard();
            return new double[] {z[0], 0.8 * z[0] + 0.6 * z[1]};
        };

        Ellipsoid shape = only(refit(
                        of(round(1, -1, 2)),
                        x -> standard(new double[] {x[0], (x[1] - 0.8 * x[0]) / 0.6}),
                        DRAWS,
                        sheared,
                        x -> 0))
                .shape();

        assertThat(shape.centre()).containsExactly(new double[2], within(MEAN_ERROR));
        // The scale of a nearly Gaussian Student is a few percent below the standard deviation.
        assertThat(shape.spread(0)).isCloseTo(1, within(0.03 + MEAN_ERROR));
        assertThat(shape.widths()[1] / shape.spread(1)).isCloseTo(0.6, within(MEAN_ERROR * 0.8 * 0.6));
    }

    @Test
    void followsTheWeightsAndNotTheDraws() {
        // These weights turn standard normal draws into those of N((0.5, 0), I), with a variance 1.6 times as large.
        Mixture fit =
                refit(of(round(0, 0, 1)), x -> standard(x) + 0.5 * x[0], DRAWS, this::drawStandard, x -> 0.5 * x[0]);

        assertThat(only(fit).shape().centre())
                .containsExactly(new double[] {0.5, 0}, within(Math.sqrt(1.6) * MEAN_ERROR));
    }

    @Test
    void heavyTailsGetFewDegreesOfFreedomAndLightOnesMany() {
        Component student = new Component(round(0, 0, 1).shape(), 3, 1);

        Mixture heavy = refit(
                of(round(0, 0, 1.3)),
                student::logDensity,
                DRAWS,
                () -> student.draw(Double.POSITIVE_INFINITY, random),
                x -> 0);
        Mixture light = refit(
                of(new Component(round(1, 0, 2).shape(), 3, 1)),
                MixtureFitTest::standard,
                DRAWS,
                this::drawStandard,
                x -> 0);

        assertThat(heavy.components().stream()
                        .mapToDouble(Component::freedom)
                        .min()
                        .orElseThrow())
                .isLessThan(7);
        assertThat(only(light).freedom()).isGreaterThan(15);
    }

    @Test
    void aFewDrawsDoNotSpoilAFitThatIsAlreadyRight() {
        Mixture fit = refit(of(round(0, 0, 1)), MixtureFitTest::standard, 20, this::drawStandard, x -> 0);

        // The draws' own mean has a standard error of 0.22.
        assertThat(only(fit).shape().centre()).containsExactly(new double[2], within(0.02));
        assertThat(only(fit).shape().widths()).containsExactly(new double[] {1, 1}, within(0.02));
    }

    @Test
    void dropsALightComponentThatAnotherCanStandInFor() {
        Mixture fit = refit(
                of(round(0, 0, 1), round(0.01, 0, 1).weighing(0.1)),
                MixtureFitTest::standard,
                DRAWS,
                this::drawStandard,
                x -> 0);

        assertThat(fit.components()).hasSize(1);
    }

    @ParameterizedTest(name = "from {0} components")
    @ValueSource(ints = {1, 12})
    void findsTheWeightsAndDensityOfTwoModesFromTooFewComponentsOrTooMany(int count) {
        Mixture mixture = new Mixture(IntStream.range(0, count)
                .mapToObj(k -> round(k % 2 == 0 ? 2 : -2, 0.01 * k, 2))
                .toList());
        for (int round = 0; round < 4; round++) {
            mixture = refit(mixture, MixtureFitTest::twoModes, DRAWS, this::drawTwoModes, x -> 0);
        }

        double[] weights = new double[2];
        mixture.components().forEach(own -> weights[own.shape().centre()[0] < 0 ? 0 : 1] += own.weight());
        assertThat(weights[0]).isCloseTo(0.25, within(Math.sqrt(0.25 * 0.75) * MEAN_ERROR));
        assertThat(mixture.components().size()).isBetween(2, 8);
        for (double[] point : List.of(new double[] {-3, 0.5}, new double[] {3, 1}, new double[] {4, -1})) {
            assertThat(mixture.evaluate(point, mixture.newResponsibilities())).isCloseTo(twoModes(point), within(0.2));
        }
    }

    @ParameterizedTest
    @CsvSource({"1, 1", "2, 0"})
    void anExactFactorIsNotSplitForAnothersMisfit(int factors, int splits) {
        double[][] points = Stream.generate(this::drawStandard).limit(DRAWS).toArray(double[][]::new);
        double[] noise =
                DoubleStream.generate(random::nextGaussian).limit(DRAWS).toArray();
        WeightedDraws draws = new WeightedDraws(
                points,
                CategoricalSampler.shares(new double[DRAWS]),
                DoubleStream.generate(() -> 1).limit(DRAWS).toArray(),
                noise,
                new boolean[DRAWS]);
        MixtureFit fit = new MixtureFit(of(round(0, 0, 1)), new double[] {DRAWS}, draws, () -> {});
        assertThat(fit.split(noise, 0, factors)).isEqualTo(splits);
    }
}
