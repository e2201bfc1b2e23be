package io.aee.kernels;

import io.aee.api.Domain;
import io.aee.api.LocalKernel;
import io.aee.api.Reference;
import io.aee.api.check.Checks;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.apache.commons.math3.distribution.GammaDistribution;
import org.apache.commons.math3.random.Well19937c;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Exact draws keep their distribution under each continuous kernel, on each kind of domain. Every family here is closed
 * under tempering: its log density is a parameter times a statistic, so a level's parameter is a weighted mean.
 */
class KernelInvarianceTest {
    private final Well19937c source = new Well19937c(1);

    /** The family exp(parameter * statistic), of which the parameter 1 is the reference where there is one. */
    private record Family(
            Domain domain,
            ToDoubleFunction<double[]> statistic,
            UnaryOperator<double[]> gradient,
            BiFunction<KernelInvarianceTest, Double, double[]> draw) {}

    private static final double TARGET = 6;

    private static final List<Named<Family>> FAMILIES = List.of(
            Named.of(
                    "correlated",
                    new Family(
                            Domain.real(2),
                            x -> -(x[0] * x[0] + 100 * (x[1] - x[0]) * (x[1] - x[0])) / 2,
                            x -> new double[] {-x[0] + 100 * (x[1] - x[0]), -100 * (x[1] - x[0])},
                            (test, a) -> {
                                double first = test.source.nextGaussian() / Math.sqrt(a);
                                return new double[] {first, first + test.source.nextGaussian() / Math.sqrt(100 * a)};
                            })),
            Named.of(
                    "positive and bounded",
                    new Family(
                            Domain.positive(1).and(Domain.box(1, 2, 5)),
                            x -> Math.log(x[0]) - x[0] + Math.log(x[1] - 2),
                            x -> new double[] {1 / x[0] - 1, 1 / (x[1] - 2)},
                            (test, a) -> new double[] {
                                test.gamma(a + 1) / a, 2 + 3 * Math.pow(test.source.nextDouble(), 1 / (a + 1))
                            })),
            Named.of(
                    "simplex",
                    new Family(
                            Domain.simplex(3),
                            x -> Math.log(x[0]) + Math.log(x[2]) / 2,
                            x -> new double[] {1 / x[0], 0, 0.5 / x[2]},
                            (test, a) -> {
                                double[] x = {test.gamma(a + 1), test.gamma(1), test.gamma(a / 2 + 1)};
                                return Arrays.stream(x)
                                        .map(part -> part / (x[0] + x[1] + x[2]))
                                        .toArray();
                            })),
            Named.of(
                    "periodic",
                    new Family(
                            Domain.periodic(2, 0, 2 * Math.PI),
                            x -> (Math.cos(x[0]) + 3 * Math.cos(x[1] - x[0])) / 4,
                            x -> new double[] {
                                (3 * Math.sin(x[1] - x[0]) - Math.sin(x[0])) / 4, -3 * Math.sin(x[1] - x[0]) / 4
                            },
                            (test, a) -> {
                                double first = test.vonMises(a / 4);
                                return new double[] {first, (first + test.vonMises(3 * a / 4)) % (2 * Math.PI)};
                            })));

    private double gamma(double shape) {
        return new GammaDistribution(source, shape, 1).sample();
    }

    private double vonMises(double concentration) {
        while (true) {
            double angle = 2 * Math.PI * source.nextDouble();
            if (Math.log(source.nextDouble()) < concentration * (Math.cos(angle) - 1)) {
                return angle;
            }
        }
    }

    static Stream<Arguments> cases() {
        return Stream.of(new RandomWalk(), new Slice(), new Mala(), new Nuts())
                .map(kernel -> Named.of(kernel.name(), kernel))
                .flatMap(kernel -> FAMILIES.stream()
                        .flatMap(family -> Stream.of(
                                Arguments.of(kernel, family, 1.0, false),
                                Arguments.of(kernel, family, 0.3, false),
                                Arguments.of(kernel, family, 0.3, true))));
    }

    @ParameterizedTest(name = "{0} on {1} at beta {2}, reference {3}")
    @MethodSource("cases")
    void exactDrawsKeepTheirDistribution(LocalKernel<double[]> kernel, Family family, double beta, boolean referenced) {
        // A kernel only sees ratios of the reference's density, so it need not be normalised here.
        Reference<double[]> reference = new Reference<>() {
            @Override
            public double[] draw(RandomGenerator random) {
                return family.draw().apply(KernelInvarianceTest.this, 1.0);
            }

            @Override
            public double logDensity(double[] x) {
                return family.statistic().applyAsDouble(x);
            }
        };
        Density target = new Density(
                family.domain(),
                x -> TARGET * family.statistic().applyAsDouble(x),
                Optional.of(x -> Arrays.stream(family.gradient().apply(x))
                        .map(slope -> TARGET * slope)
                        .toArray()),
                referenced ? Optional.of(reference) : Optional.empty());
        double parameter = beta * TARGET + (referenced ? 1 - beta : 0);
        Checks.kernel(kernel, target, beta, random -> family.draw().apply(this, parameter))
                .assertPassed();
    }
}
