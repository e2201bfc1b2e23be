package io.aee.mixture.internal.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.aee.api.ContinuousTarget;
import io.aee.api.Domain;
import io.aee.api.check.SingleChain;
import io.aee.mixture.internal.mixture.Ellipsoid;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The optimiser, on functions whose maximum is known. Unless a test says otherwise, its log density is 0. */
class BfgsTest {
    private static final long AMPLE = 100_000;

    private record Surface(int dimension, ToDoubleFunction<double[]> log, Optional<UnaryOperator<double[]>> gradient)
            implements ContinuousTarget {
        Surface(int dimension, ToDoubleFunction<double[]> log) {
            this(dimension, log, Optional.empty());
        }

        @Override
        public double logDensity(double[] x) {
            return log.applyAsDouble(x);
        }

        SingleChain<double[]> evaluator() {
            return new SingleChain<>(this, 1, new double[dimension], new SplittableRandom(1));
        }

        Objective objective(SingleChain<double[]> evaluator, long allowance) {
            Domain domain = domain();
            return new Objective(domain, domain, evaluator, gradient.isPresent(), allowance);
        }

        Objective objective() {
            return objective(evaluator(), AMPLE);
        }
    }

    private static double[] ones(int size) {
        double[] ones = new double[size];
        Arrays.fill(ones, 1);
        return ones;
    }

    private static Bfgs from(Objective objective, double... start) {
        return new Bfgs(objective, objective.at(start), ones(start.length));
    }

    private static EvaluatedPoint maximise(Objective objective, double... start) {
        return from(objective, start).run(point -> false);
    }

    private static double square(double x) {
        return x * x;
    }

    /** A Gaussian around (3, -2) with unit variances and a correlation of 0.99. */
    private static double correlated(double x, double y) {
        return -(square(x - 3) - 2 * 0.99 * (x - 3) * (y + 2) + square(y + 2)) / (2 * (1 - 0.99 * 0.99));
    }

    private static double rosenbrock(double[] x) {
        return -100 * square(x[1] - x[0] * x[0]) - square(1 - x[0]);
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-6, 1, 1e6})
    void findsAGaussiansMeanWhateverTheUnits(double unit) {
        Objective objective = new Surface(2, x -> correlated(x[0] / unit, x[1] * unit)).objective();

        double[] found = maximise(objective, 0, 0).position();

        assertThat(new double[] {found[0] / unit, found[1] * unit}).containsExactly(new double[] {3, -2}, within(0.1));
    }

    @Test
    void risesAtEveryStepAlongACurvedValleyToItsEnd() {
        Bfgs ascent = from(new Surface(2, BfgsTest::rosenbrock).objective(), -1.2, 1);

        assertThat(ascent.run(point -> false).logDensity()).isGreaterThan(-Bfgs.SETTLED);
        assertThat(ascent.path().stream().map(EvaluatedPoint::logDensity).toList())
                .hasSizeGreaterThan(5)
                .isSorted();
    }

    @Test
    void aGradientLeadsToTheSameMaximumInFewerEvaluations() {
        int size = 20;
        ToDoubleFunction<double[]> walk = x -> -IntStream.range(0, size)
                        .mapToDouble(i -> square(increment(x, i)))
                        .sum()
                / 2;
        UnaryOperator<double[]> gradient = x -> IntStream.range(0, size)
                .mapToDouble(i -> increment(x, i + 1) - increment(x, i))
                .toArray();
        Objective without = new Surface(size, walk).objective();
        Objective with = new Surface(size, walk, Optional.of(gradient)).objective();

        for (Objective objective : List.of(without, with)) {
            assertThat(maximise(objective, new double[size]).logDensity()).isGreaterThan(-Bfgs.SETTLED);
        }
        assertThat(AMPLE - with.left()).isLessThan((AMPLE - without.left()) / 2);
    }

    /** The noise in a step of a random walk that rises by 1. */
    private static double increment(double[] x, int i) {
        return i == x.length ? 0 : x[i] - (i == 0 ? 0 : x[i - 1]) - 1;
    }

    @Test
    void reachesAKink() {
        Objective objective = new Surface(2, x -> -Math.abs(x[0] - 5) - 3 * Math.abs(x[1] + 1)).objective();

        assertThat(maximise(objective, 0, 0).position()).containsExactly(new double[] {5, -1}, within(0.1));
    }

    @Test
    void slidesAlongTheEdgeOfTheSupportToItsHighestPoint() {
        Objective objective = new Surface(
                        2, x -> x[0] > 1 ? Double.NEGATIVE_INFINITY : -(square(x[0] - 3) + square(x[1] - 4)) / 2)
                .objective();

        assertThat(maximise(objective, 0, 0).position()).containsExactly(new double[] {1, 4}, within(0.2));
    }

    @Test
    void stopsAtTheFirstKnownPoint() {
        Bfgs ascent = from(new Surface(2, BfgsTest::rosenbrock).objective(), -1.2, 1);

        EvaluatedPoint end = ascent.run(point -> point.position()[0] > 0);

        assertThat(ascent.path()).filteredOn(point -> point.position()[0] > 0).containsExactly(end);
    }

    @Test
    void staysWithinItsAllowance() {
        Surface surface = new Surface(2, BfgsTest::rosenbrock);
        SingleChain<double[]> evaluator = surface.evaluator();
        long before = evaluator.evaluations();

        maximise(surface.objective(evaluator, 30), -1.2, 1);

        assertThat(evaluator.evaluations() - before).isEqualTo(30);
    }

    @Test
    void manyAscentsGiveEachModeOnceWithLaplacesWeight() {
        Objective objective = new Surface(
                        1,
                        x -> Math.log(
                                0.25 / 0.5 * Math.exp(-2 * square(x[0] + 6)) + 0.75 * Math.exp(-square(x[0] - 6) / 2)))
                .objective();
        FoundModes modes = new FoundModes(objective.axes());

        for (double start : new double[] {-7, 5, -5.5, 8, -6.2, 4}) {
            assertThat(modes.optimise(objective, objective.at(new double[] {start})))
                    .isPresent();
        }

        assertThat(modes.shares()).containsExactly(new double[] {0.25, 0.75}, within(1e-3));
        Ellipsoid narrow = modes.all().get(0).top().shape();
        assertThat(narrow.centre()[0]).isCloseTo(-6, within(0.01));
        assertThat(narrow.spread(0)).isCloseTo(0.5, within(1e-3));
    }
}
