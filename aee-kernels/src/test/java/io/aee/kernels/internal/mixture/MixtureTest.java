package io.aee.kernels.internal.mixture;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.aee.api.Domain;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MixtureTest {
    private static final Axes PLANE = Axes.of(Domain.real(2));

    private static Component round(double x, double y, double width, double weight) {
        return Component.gaussian(
                Ellipsoid.axisAligned(PLANE, new double[] {x, y}, new double[] {width, width}), weight);
    }

    @Test
    void anEvaluationLooksAtFewComponentsAndMissesNoneThatReachIt() {
        RandomGenerator random = new SplittableRandom(1);
        List<Component> components = Stream.generate(
                        () -> round(random.nextDouble(100), random.nextDouble(100), random.nextDouble(0.05, 0.5), 1))
                .limit(300)
                .toList();
        Mixture mixture = new Mixture(components);
        BoxTree tree = new BoxTree(
                components.stream().map(own -> own.shape().centre()).toArray(double[][]::new),
                components.stream().map(own -> new double[] {3, 3}).toArray(double[][]::new));
        Responsibilities at = mixture.newResponsibilities();
        for (int trial = 0; trial < 2000; trial++) {
            double[] point = random.doubles(2, 0, 100).toArray();
            mixture.evaluate(point, at);

            assertThat((long) at.count())
                    .isEqualTo(components.stream()
                            .filter(own -> own.shape().distance(point) < own.reach())
                            .count());
            assertThat(tree.around(point).length).isLessThan(30);
        }
    }

    /** 0.25 N((-3, 0), 0.25 I) + 0.75 N((3, 0), I). */
    private static double logTarget(double[] x) {
        return Math.log(Math.exp(-2 * (Math.pow(x[0] + 3, 2) + x[1] * x[1]))
                        + 0.75 * Math.exp(-(Math.pow(x[0] - 3, 2) + x[1] * x[1]) / 2))
                - Math.log(2 * Math.PI);
    }

    private static Mixture refit(Mixture start, RandomGenerator random) {
        int count = 8000;
        double[][] points = new double[count][];
        boolean[] second = new boolean[count];
        for (int i = 0; i < count; i++) {
            double width = random.nextInt(4) == 0 ? 0.5 : 1;
            points[i] =
                    new double[] {(width < 1 ? -3 : 3) + width * random.nextGaussian(), width * random.nextGaussian()};
            second[i] = i % 2 == 1;
        }
        WeightedDraws draws = new WeightedDraws(
                points,
                DoubleStream.generate(() -> 1.0 / count).limit(count).toArray(),
                DoubleStream.generate(() -> 1).limit(count).toArray(),
                Arrays.stream(points)
                        .mapToDouble(x -> logTarget(x) - start.evaluate(x, start.newResponsibilities()))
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
                        .mapToDouble(i -> logTarget(points[i]) - fit.logDensity(i))
                        .toArray(),
                0);
        return fit.finish();
    }

    @ParameterizedTest(name = "from {0} components")
    @ValueSource(ints = {1, 12})
    void theFitSplitsOrDropsComponentsUntilItHasTheRightOnes(int count) {
        RandomGenerator random = new SplittableRandom(2);
        Mixture mixture = new Mixture(IntStream.range(0, count)
                .mapToObj(k -> round(k % 2 == 0 ? 2 : -2, 0.01 * k, 2, 1))
                .toList());
        for (int round = 0; round < 4; round++) {
            mixture = refit(mixture, random);
        }

        double[] weights = new double[2];
        mixture.components().forEach(own -> weights[own.shape().centre()[0] < 0 ? 0 : 1] += own.weight());
        // Four standard errors of 8,000 draws.
        assertThat(weights[0]).isCloseTo(0.25, within(4 * Math.sqrt(0.25 * 0.75 / 8000)));
        assertThat(mixture.components().size()).isBetween(2, 8);
        for (double[] point : List.of(new double[] {-3, 0.5}, new double[] {3, 1}, new double[] {4, -1})) {
            assertThat(mixture.evaluate(point, mixture.newResponsibilities())).isCloseTo(logTarget(point), within(0.2));
        }
    }
}
