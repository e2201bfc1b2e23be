package io.aee.kernels.internal.gradient;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.aee.api.ContinuousTarget;
import io.aee.api.Domain;
import io.aee.api.LocalKernel;
import io.aee.api.Mover;
import io.aee.api.Target;
import io.aee.api.ValueAndGradient;
import io.aee.api.check.Checks;
import io.aee.api.check.Report;
import io.aee.kernels.internal.Axes;
import java.util.Arrays;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** A hierarchy: a log scale, a mean, and effects around it that have data of precision 4 at zero. */
class NonCentringTest {
    private static final int DIMENSION = 14;
    private static final double DATA = 4;
    private static final Domain DOMAIN = Domain.real(DIMENSION);

    /** The hyperparameters are standard normal, and each effect is normal given them. */
    private static final ContinuousTarget HIERARCHY = new ContinuousTarget() {
        @Override
        public int dimension() {
            return DIMENSION;
        }

        @Override
        public double logDensity(double[] x) {
            return both(x, new double[DIMENSION]);
        }

        @Override
        public Optional<ValueAndGradient> valueAndGradient() {
            return Optional.of(NonCentringTest::both);
        }
    };

    private static double both(double[] x, double[] gradient) {
        double prior = Math.exp(-2 * x[0]);
        double precision = prior + DATA;
        double mean = prior * x[1] / precision;
        double sum = -(x[0] * x[0] + x[1] * x[1]) / 2;
        gradient[0] = -x[0];
        gradient[1] = -x[1];
        for (int i = 2; i < DIMENSION; i++) {
            double offset = x[i] - mean;
            sum += (Math.log(precision) - precision * offset * offset) / 2;
            gradient[i] = -precision * offset;
            gradient[1] += prior * offset;
            gradient[0] += prior * (offset * offset - 1 / precision - 2 * offset * (x[1] - mean));
        }
        return sum;
    }

    private static double[] draw(RandomGenerator random) {
        double[] x = {random.nextGaussian(), random.nextGaussian()};
        double prior = Math.exp(-2 * x[0]);
        return IntStream.range(0, DIMENSION)
                .mapToDouble(i ->
                        i < 2 ? x[i] : prior * x[1] / (prior + DATA) + random.nextGaussian() / Math.sqrt(prior + DATA))
                .toArray();
    }

    private static Optional<NonCentring> fit(Function<RandomGenerator, double[]> draw) {
        RandomGenerator random = new SplittableRandom(1);
        double[][] points =
                Stream.generate(() -> draw.apply(random)).limit(1000).toArray(double[][]::new);
        double[][] gradients = Arrays.stream(points)
                .map(HIERARCHY.valueAndGradient().orElseThrow()::gradientAt)
                .toArray(double[][]::new);
        double[] weights = new double[points.length];
        Arrays.fill(weights, 1.0 / points.length);
        return NonCentring.fit(
                Axes.of(DOMAIN), new NonCentring.Draws(points, gradients, weights, points.length), () -> {});
    }

    @Test
    void holdsFarDeeperInTheNeckThanAnyDrawHasBeen() {
        double[] deep = new double[DIMENSION];
        Arrays.fill(deep, 0.5 + Math.exp(-8));
        deep[0] = -8;
        deep[1] = 0.5;

        double[] standard = fit(NonCentringTest::draw).orElseThrow().standardise(deep);

        // The gradients leave no noise in the effects' conditionals, so each is one standard deviation out.
        assertThat(Arrays.copyOfRange(standard, 2, DIMENSION))
                .satisfies(effects -> Arrays.stream(effects)
                        .forEach(effect -> assertThat(effect).isCloseTo(1, within(0.1))));
    }

    @Test
    void thereIsNoneWithoutAFunnel() {
        assertThat(fit(random -> DoubleStream.generate(random::nextGaussian)
                        .limit(DIMENSION)
                        .toArray()))
                .isEmpty();
    }

    @Test
    void pullsAGradientBackAsFiniteDifferencesDo() {
        NonCentring map = fit(NonCentringTest::draw).orElseThrow();
        double[] point = draw(new SplittableRandom(2));
        double[] standard = map.standardise(point);
        Metric.Place place = map.place(standard);
        double[] force = place.pullBack()
                .apply(HIERARCHY.valueAndGradient().orElseThrow().gradientAt(point));

        assertThat(place.point()).containsExactly(point, within(1e-10));
        for (int i = 0; i < DIMENSION; i++) {
            double rise = 0;
            for (int sign = -1; sign <= 1; sign += 2) {
                double[] moved = standard.clone();
                moved[i] += sign * 1e-5;
                rise += sign
                        * (HIERARCHY.logDensity(map.place(moved).point())
                                + map.place(moved).logJacobian());
            }
            assertThat(force[i]).isCloseTo(rise / 2e-5, within(1e-6));
        }
    }

    private static Report check(Metric metric) {
        TrajectorySpace space = new TrajectorySpace(DOMAIN, DOMAIN);
        LocalKernel<double[]> kernel = new LocalKernel<>() {
            @Override
            public Class<double[]> stateType() {
                return double[].class;
            }

            @Override
            public Mover<double[]> newMover(Target<double[]> target) {
                return chain -> chain.moveTo(new Hamiltonian(Hamiltonian.USUAL_GOAL)
                        .run(chain, space, metric)
                        .point());
            }
        };
        return Checks.kernel(kernel, HIERARCHY, 1, NonCentringTest::draw);
    }

    @Test
    void trajectoriesInItKeepExactDrawsExactButNotWithoutItsJacobian() {
        NonCentring map = fit(NonCentringTest::draw).orElseThrow();
        Metric careless = new Metric() {
            @Override
            public double[] standardise(double[] point) {
                return map.standardise(point);
            }

            @Override
            public Place place(double[] standard) {
                Place right = map.place(standard);
                return new Place(right.point(), 0, right.pullBack());
            }
        };

        check(map).assertPassed();
        assertThatThrownBy(check(careless)::assertPassed).isInstanceOf(AssertionError.class);
    }
}
