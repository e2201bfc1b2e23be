package io.aee.core;

import static io.aee.api.model.Distributions.beta;
import static io.aee.core.Samplers.assertNear;
import static io.aee.core.Samplers.budget;
import static io.aee.core.Samplers.codes;
import static io.aee.core.Samplers.declared;
import static io.aee.core.Samplers.kernel;
import static io.aee.core.Samplers.sampler;
import static io.aee.core.Samplers.target;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.aee.api.ContinuousTarget;
import io.aee.api.Domain;
import io.aee.api.LocalKernel;
import io.aee.api.Mover;
import io.aee.api.Point;
import io.aee.api.Reference;
import io.aee.api.Target;
import io.aee.api.model.Parameter;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.DoubleUnaryOperator;
import java.util.random.RandomGenerator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Means and probabilities come from weighted states, and not only from those that the cold chain visits. */
class WeightedSampleTest {
    @Test
    void poolsBeatIndependentDraws() {
        Result result = sampler(
                        declared(model -> {
                            Parameter p = model.scalar("p", beta(1, 1));
                            model.derived("above", x -> p.at(x) > 0.5 ? 1 : 0);
                            return x -> 2 * Math.log(p.at(x));
                        }),
                        budget(20_000))
                .run();

        double independent = 1.96 / Math.sqrt((double) result.evaluations());
        assertNear(result.parameter("p").mean(), 0.75, independent * Math.sqrt(3.0 / 80));
        Result.Parameter above = result.parameter("above");
        assertNear(above.mean(), 0.875, independent * Math.sqrt(0.875 * 0.125));
        assertThat(above.probabilities().get(1).probability().value())
                .isCloseTo(above.mean().value(), within(1e-12));
    }

    @Test
    void aKernelsWeightsStandForItsSteps() {
        Result result = sampler(
                        target(Domain.real(1), x -> -x[0] * x[0] / 2),
                        budget(20_000).levels(1),
                        kernel(mirrored()))
                .run();

        assertThat(result.parameters().get(0).mean().value()).isCloseTo(0, within(1e-12));
        assertThat(result.parameters().get(0).sd()).isCloseTo(1, within(0.05));
    }

    /** Draws from a standard normal, and weighs each draw with its mirror image and a state that cannot be summed. */
    private static LocalKernel<double[]> mirrored() {
        return kernelOf(chain -> {
            double x = chain.random().nextGaussian();
            chain.moveTo(chain.evaluate(new double[] {x}));
            chain.weigh(chain.current(), 0.5);
            chain.weigh(new Point<>(new double[] {1e300}, -700, 0), 1e-300);
            chain.weigh(chain.evaluate(new double[] {-x}), 0.5);
        });
    }

    @Test
    void theWarmerLevelsLowerTheErrorOfAKernelThatMixesFast() {
        Result result = sampler(
                        standardNormal(x -> x), budget(200_000).temperatures(1.0, 1.5, 2.0, 3.0), kernel(exact()))
                .run();

        Result.Parameter x = result.parameters().get(0);
        assertNear(x.mean(), 0, 1.96 / Math.sqrt((double) result.levels().get(0).iterations()));
        assertThat(x.sd()).isCloseTo(1, within(0.01));
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void valuesMayFailWhereOnlyWarmerLevelsGo(boolean throwing) {
        AtomicInteger failures = new AtomicInteger();
        // The cold level gets this far about once in thirty runs.
        ContinuousTarget target = standardNormal(x -> {
            if (Math.abs(x) < 5) {
                return x;
            }
            failures.incrementAndGet();
            if (throwing) {
                throw new ArithmeticException("overflow");
            }
            return Double.POSITIVE_INFINITY;
        });

        // A run looks at about two such states, and so one run in eight at none.
        for (int seed = 1; seed <= 5 && failures.get() == 0; seed++) {
            Result result = sampler(
                            target, budget(300_000).seed(seed).temperatures(1.0, 2.0, 4.0, 8.0), kernel(exact()))
                    .run();
            assertNear(result.parameters().get(0).mean(), 0, 0.02);
        }

        assertThat(failures.get()).isPositive();
    }

    @Test
    void valuesThatAreNotFiniteWhereTheColdLevelGoesAreReported() {
        Result result = sampler(
                        standardNormal(x -> x < 3 ? x : Double.NaN),
                        budget(100_000).temperatures(1.0, 2.0),
                        kernel(exact()))
                .run();

        assertThat(codes(result)).contains("not-finite");
    }

    private static ContinuousTarget standardNormal(DoubleUnaryOperator value) {
        return new ContinuousTarget() {
            @Override
            public int dimension() {
                return 1;
            }

            @Override
            public double logDensity(double[] x) {
                return -x[0] * x[0] / 2;
            }

            @Override
            public double[] start(RandomGenerator random) {
                return new double[] {random.nextGaussian()};
            }

            @Override
            public double[] values(double[] x) {
                return new double[] {value.applyAsDouble(x[0])};
            }

            @Override
            public Optional<Reference<double[]>> reference() {
                return Optional.of(new Reference<>() {
                    @Override
                    public double[] draw(RandomGenerator random) {
                        return new double[] {random.nextDouble(-100, 100)};
                    }

                    @Override
                    public double logDensity(double[] x) {
                        return -Math.log(200);
                    }
                });
            }
        };
    }

    /** Draws from a tempered standard normal. */
    private static LocalKernel<double[]> exact() {
        return kernelOf(chain ->
                chain.moveTo(chain.evaluate(new double[] {chain.random().nextGaussian() / Math.sqrt(chain.beta())})));
    }

    private static LocalKernel<double[]> kernelOf(Mover<double[]> mover) {
        return new LocalKernel<>() {
            @Override
            public Class<double[]> stateType() {
                return double[].class;
            }

            @Override
            public Mover<double[]> newMover(Target<double[]> target) {
                return mover;
            }
        };
    }
}
