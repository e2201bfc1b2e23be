package io.aee.mixture.internal.mixture;

import static org.assertj.core.api.Assertions.assertThat;

import io.aee.api.Domain;
import io.aee.kernels.internal.Axes;
import java.util.List;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class MixtureTest {
    private static final Axes PLANE = Axes.of(Domain.real(2));

    private final RandomGenerator random = new SplittableRandom(1);
    private final List<Component> components = Stream.generate(
                    () -> round(random.nextDouble(100), random.nextDouble(100), random.nextDouble(0.05, 0.5), 1))
            .limit(300)
            .toList();

    private static Component round(double x, double y, double width, double weight) {
        return Component.gaussian(
                Ellipsoid.axisAligned(PLANE, new double[] {x, y}, new double[] {width, width}), weight);
    }

    @Test
    void anEvaluationMissesNoComponentThatReachesItsPoint() {
        Mixture mixture = new Mixture(components);
        Responsibilities at = mixture.newResponsibilities();
        int reached = 0;
        for (int trial = 0; trial < 2000; trial++) {
            double[] point = random.doubles(2, 0, 100).toArray();
            mixture.evaluate(point, at);

            assertThat((long) at.count())
                    .isEqualTo(components.stream()
                            .filter(own -> own.shape().distance(point) < own.reach())
                            .count());
            reached += at.count();
        }
        assertThat(reached).isGreaterThan(100);
    }

    @Test
    void theTreeOffersEveryBoxThatHoldsAPointButUnderATenthOfAll() {
        BoxTree tree = new BoxTree(
                components.stream().map(own -> own.shape().centre()).toArray(double[][]::new),
                components.stream().map(own -> new double[] {3, 3}).toArray(double[][]::new));
        for (int trial = 0; trial < 2000; trial++) {
            double[] point = random.doubles(2, 0, 100).toArray();
            List<Integer> holding = IntStream.range(0, components.size())
                    .filter(k -> {
                        double[] centre = components.get(k).shape().centre();
                        return Math.abs(centre[0] - point[0]) < 3 && Math.abs(centre[1] - point[1]) < 3;
                    })
                    .boxed()
                    .toList();

            assertThat(IntStream.of(tree.around(point)))
                    .hasSizeLessThan(components.size() / 10)
                    .containsAll(holding);
        }
    }
}
