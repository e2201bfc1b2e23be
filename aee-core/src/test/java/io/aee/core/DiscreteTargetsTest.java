package io.aee.core;

import static io.aee.api.model.Distributions.bernoulli;
import static io.aee.api.model.Distributions.binomial;
import static io.aee.api.model.Distributions.categorical;
import static io.aee.api.model.Distributions.normal;
import static io.aee.api.model.Distributions.poisson;
import static io.aee.core.Samplers.assertNear;
import static io.aee.core.Samplers.budget;
import static io.aee.core.Samplers.kernel;
import static io.aee.core.Samplers.sampler;
import static io.aee.core.Samplers.target;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.aee.api.BadInputException;
import io.aee.api.BinaryTarget;
import io.aee.api.Domain;
import io.aee.api.Options;
import io.aee.api.Target;
import io.aee.api.model.Declarations;
import io.aee.api.model.DeclaredModel;
import io.aee.api.model.LogLikelihood;
import io.aee.kernels.RandomWalk;
import io.aee.kernels.SpinFlip;
import io.aee.targets.Ising;
import java.util.Arrays;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** The default gets the modes, means and evidence of bits, categories, integers and ordered vectors. */
class DiscreteTargetsTest {
    private record Bits(int size, ToDoubleFunction<boolean[]> density) implements BinaryTarget {
        @Override
        public double logDensity(boolean[] bits) {
            return density.applyAsDouble(bits);
        }
    }

    private static int ones(boolean[] bits, int from, int to) {
        return (int) IntStream.range(from, to).filter(i -> bits[i]).count();
    }

    private static double near(int away, double rate) {
        return Math.pow(rate, away) * Math.pow(1 - rate, 40 - away);
    }

    @Test
    void weighsANarrowModeOfBitsThatTheWarmLevelsHardlyVisit() {
        Bits target = new Bits(
                40,
                bits -> Math.log(0.7 * near(ones(bits, 0, 40), 0.12)
                        + 0.3 * near(24 - ones(bits, 0, 24) + ones(bits, 24, 40), 0.02)));
        Result result = sampler(target, budget(200_000)).run();

        assertThat(result.reliable()).isTrue();
        assertThat(result.modes()).hasSize(2);
        assertNear(result.modes().get(1).weight(), 0.3, 0.015);
        assertNear(result.parameters().get(0).mean(), 0.7 * 0.12 + 0.3 * 0.98, 0.015);
        assertNear(result.logEvidence().orElseThrow(), 0, 0.03);
    }

    @Test
    void aGoodFitDoesNotVouchForARunWhoseWalkWasTooShortToLookBeyondIt() {
        Bits target = new Bits(40, bits -> -2 * ones(bits, 0, 40));

        try (Run run = sampler(target, budget(40_000)).start()) {
            assertThat(run.finish().warnings())
                    .anyMatch(warning -> warning.code().equals("short-walk") && warning.severe());
            assertThat(run.earlyWarnings()).isEmpty();
        }
    }

    @Test
    void movesBitsWhoseSumIsFixed() {
        Bits target = new Bits(8, bits -> ones(bits, 0, 8) != 3 ? Double.NEGATIVE_INFINITY : bits[0] ? Math.log(5) : 0);
        Result result = sampler(target, budget(200_000)).run();

        // 21 subsets hold the first bit, and 35 do not.
        assertThat(result.modes()).hasSize(1);
        assertNear(result.parameters().get(0).mean(), 0.75, 0.03);
        assertNear(result.logEvidence().orElseThrow(), Math.log(140), 0.08);
    }

    @Test
    void leavesALatticeThatNoMixtureFitsToTheLadder() {
        Ising lattice = new Ising();
        Target<?> large = lattice.configure(Options.of(lattice, Map.of("side", "16", "coupling", "0.35")));
        Result result = sampler(large, budget(100_000)).run();

        assertThat(result.modes()).isEmpty();
        assertThat(result.logEvidence()).isPresent();
        assertThat((Long) result.settings().get("warm_up_evaluations")).isLessThan(30_000);
    }

    @Test
    void aShortLadderAloneDoesNotUnderrateTheEvidenceOfAStateThatIsSlowToOrder() {
        Ising lattice = new Ising();
        Target<?> cold = lattice.configure(Options.of(lattice, Map.of("side", "10", "coupling", "0.6", "field", "0")));
        double mean = IntStream.rangeClosed(1, 12)
                .mapToObj(seed -> sampler(cold, budget(300_000).seed(seed), kernel(new SpinFlip())))
                .mapToDouble(
                        sampler -> sampler.run().logEvidence().orElseThrow().value())
                .average()
                .orElseThrow();

        // Kaufman's formula. A run's sd is 0.65, so this is three standard errors; levels left disordered lose 0.9.
        assertThat(mean).isCloseTo(121.706, within(0.56));
    }

    @Test
    void samplesADeclaredModelOfACategoryACountAndRealNumbers() {
        DeclaredModel model = new DeclaredModel() {
            @Override
            protected LogLikelihood declare(Declarations model) {
                var kind = model.scalar("kind", categorical(2, 3, 5));
                model.scalar("place", x -> normal(20 * kind.at(x), 1 + kind.at(x) / 2));
                var count = model.scalar("count", poisson(30));
                model.ordered("pair", 2, normal(0, 1));
                return x -> binomial(count.at(x), 0.25).logDensity(9);
            }
        };
        Result result = sampler(model, budget(200_000)).run();

        assertThat(result.reliable()).isTrue();
        assertNear(result.parameter("kind").probabilities().get(0).probability(), 0.2, 0.02);
        assertNear(result.parameter("place").mean(), 20 * 1.3, 0.8);
        // The events that were seen and those that were not are independent, and Poisson.
        assertNear(result.parameter("count").mean(), 9 + 22.5, 0.2);
        assertNear(result.parameter("pair.2").mean(), 1 / Math.sqrt(Math.PI), 0.04);
        assertNear(result.logEvidence().orElseThrow(), poisson(7.5).logDensity(9), 0.04);
    }

    /** Either of two wide effects, or both, explain one precise measurement. With both they lie on a thin ridge. */
    @Test
    void weighsLabelsThatMoveTheRealNumbers() {
        DeclaredModel model = new DeclaredModel() {
            @Override
            protected LogLikelihood declare(Declarations model) {
                var on = model.vector("on", 2, bernoulli(0.5));
                var effect = model.vector("effect", 2, normal(0, 10));
                return x -> normal(on.at(x, 0) * effect.at(x, 0) + on.at(x, 1) * effect.at(x, 1), 0.001)
                        .logDensity(3);
            }
        };
        double one = Math.exp(normal(0, 10).logDensity(3));
        double both = Math.exp(normal(0, 10 * Math.sqrt(2)).logDensity(3));
        Result result = sampler(model, budget(60_000)).run();
        assertThat(result.reliable()).isTrue();
        assertNear(result.parameter("on.1").mean(), (one + both) / (2 * one + both), 0.02);
        assertNear(result.logEvidence().orElseThrow(), Math.log((2 * one + both) / 4), 0.03);
    }

    /** Sixty real numbers follow each other closely, the first around a label. Each has the label's mean. */
    private static DeclaredModel chainAfterALabel(double slope) {
        return new DeclaredModel() {
            @Override
            protected LogLikelihood declare(Declarations model) {
                var kind = model.scalar("kind", bernoulli(0.3));
                var path = model.vector("path", 60, normal(0, 100));
                return LogLikelihood.withGradient((x, gradient) -> {
                    double sum = 0;
                    for (int i = 0; i < 60; i++) {
                        double step = path.at(x, i) - (i == 0 ? kind.at(x) : path.at(x, i - 1));
                        sum += (Math.pow(path.at(x, i) / 100, 2) - step * step) / 2;
                        gradient[path.index(i)] += path.at(x, i) / 1e4 - slope * step;
                        gradient[path.index(Math.max(0, i - 1))] += i == 0 ? 0 : slope * step;
                    }
                    return sum;
                });
            }
        };
    }

    @Test
    void aMixedModelUsesItsGradient() {
        Result result = sampler(chainAfterALabel(1), budget(250_000)).run();
        assertThat(result.reliable()).isTrue();
        assertThat(result.settings().toString()).contains("leapfrog_step");
        assertNear(result.parameter("kind").mean(), 0.3, 0.03);
        assertNear(result.parameter("path.60").mean(), 0.3, 0.5);
        assertNear(result.logEvidence().orElseThrow(), -60 * Math.log(100), 0.06);
    }

    @Test
    void aMixedModelsWrongGradientIsNamedAndLeftUnused() {
        Result result = sampler(chainAfterALabel(2), budget(5000)).run();
        assertThat(Samplers.codes(result)).contains("wrong-gradient");
        assertThat(result.settings().toString()).doesNotContain("leapfrog_step");
    }

    @Test
    void samplesAnUnboundedIntegerAndAnAngleWithoutAReference() {
        Domain domain = Domain.integer(1, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY)
                .and(Domain.periodic(1, 0, 2 * Math.PI));
        Target<?> target = target(domain, x -> -Math.abs(x[0] - 500) * Math.log(2) + Math.log1p(Math.cos(x[1])));
        Result result = sampler(target, budget(100_000)).run();

        assertNear(result.parameters().get(0).mean(), 500, 0.1);
        assertNear(result.logEvidence().orElseThrow(), Math.log(3 * 2 * Math.PI), 0.05);
    }

    @Test
    void findsAStartThatMeetsAnUndeclaredOrder() {
        Target<?> target = target(
                Domain.real(12),
                x -> IntStream.range(1, 12).allMatch(i -> x[i - 1] > x[i])
                        ? -Arrays.stream(x).map(value -> value * value).sum()
                        : Double.NEGATIVE_INFINITY);

        Result result = sampler(target, budget(8000).method(Method.MH)).run();

        assertThat(Samplers.codes(result)).contains("start-moved");
        assertThat(Arrays.asList(result.values()))
                .isNotEmpty()
                .allMatch(x -> IntStream.range(1, 12).allMatch(i -> x[i - 1] > x[i]));
    }

    @Test
    void aKernelForRealVectorsRefusesCategories() {
        Target<?> target = target(Domain.real(1).and(Domain.categorical(1, 3)), x -> -x[0] * x[0]);

        assertThatThrownBy(() ->
                        sampler(target, budget(1000), kernel(new RandomWalk())).run())
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("mixed-jump");
    }

    @Test
    void aRunThatBeganWithTheFormerDefaultGoesOnWithIt() {
        Sampler former = sampler(new Ising(), budget(10_000), kernel(new SpinFlip()));
        byte[] saved;
        try (Run run = former.start()) {
            run.advance();
            saved = run.save();
        }

        assertThat(Samplers.digest(
                        sampler(new Ising(), budget(10_000)).resume(saved).finish()))
                .isEqualTo(Samplers.digest(former.run()));
    }
}
