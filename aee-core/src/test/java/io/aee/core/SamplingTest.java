package io.aee.core;

import static io.aee.core.Samplers.assertNear;
import static io.aee.core.Samplers.budget;
import static io.aee.core.Samplers.kernel;
import static io.aee.core.Samplers.sampler;
import static io.aee.core.Samplers.target;
import static io.aee.core.Samplers.twoModes;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.google.inject.multibindings.Multibinder;
import io.aee.api.BadInputException;
import io.aee.api.Domain;
import io.aee.api.Preset;
import io.aee.api.Target;
import io.aee.kernels.RandomWalk;
import io.aee.kernels.Slice;
import io.aee.kernels.SpinFlip;
import io.aee.targets.Ising;
import io.aee.targets.Needle;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** The engine gets known answers, and does as it is told. */
class SamplingTest {
    @ParameterizedTest
    @CsvSource({"AUTO, 0", "AUTO, 1e6", "AUTO, -1e6", "PAPER, 0", "PAPER, 1e6", "PAPER, -1e6"})
    void getsTheKnownAnswersWhateverConstantIsInTheLogDensity(Preset preset, double offset) {
        Result result =
                sampler(twoModes(offset), budget(200_000).preset(preset)).run();

        assertThat(result.reliable()).isTrue();
        assertNear(result.parameter("x.1").mean(), 1.6, preset == Preset.AUTO ? 0.07 : 0.6);
        if (preset == Preset.AUTO) {
            assertNear(result.logEvidence().orElseThrow(), offset, 0.02);
            assertThat(result.modes()).hasSize(2);
            assertNear(result.modes().get(0).weight(), 0.7, 0.01);
            assertThat(result.modes().get(0).location().get(0)).isCloseTo(4, within(0.05));
            assertThat(result.modes().get(0).foundBy()).isEqualTo(4);
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"EE", "IMCMC"})
    void theBaselinesWithALadderAreRightToo(Method method) {
        Result result = sampler(
                        twoModes(0), budget(300_000).preset(Preset.PAPER).method(method))
                .run();

        assertNear(result.parameter("x.1").mean(), 1.6, 0.6);
        assertThat(result.settings())
                .containsEntry(method == Method.EE ? "rings" : "selection", method == Method.EE ? "fixed" : "none");
    }

    @Test
    void metropolisAloneStaysInItsMode() {
        Result result = sampler(new Needle(), budget(50_000).method(Method.MH)).run();

        assertThat(result.levels()).hasSize(1);
        assertNear(result.parameter("x.1").mean(), -3, 0.1);
    }

    @Test
    void aDiscreteTargetGetsItsEvidenceFromTheLadder() {
        Result result =
                sampler(new Ising(), budget(1_000_000), kernel(new SpinFlip())).run();

        assertThat(result.reliable()).isTrue();
        assertNear(result.parameters().get(0).mean(), 0.3073, 0.08);
        assertNear(result.logEvidence().orElseThrow(), 26.372, 0.3);
    }

    @Test
    void constrainedCoordinatesAreReportedOnTheUsersScale() {
        // Gamma(3, 1), Beta(2, 4) and Dirichlet(1, 2, 3), none of them normalised.
        Domain domain = Domain.positive(1).and(Domain.box(1, 0, 1)).and(Domain.simplex(3));
        Result result = sampler(
                        target(
                                domain,
                                x -> 2 * Math.log(x[0])
                                        - x[0]
                                        + Math.log(x[1])
                                        + 3 * Math.log(1 - x[1])
                                        + Math.log(x[3])
                                        + 2 * Math.log(x[4])),
                        budget(100_000))
                .run();

        double[] means = {3, 1 / 3.0, 1 / 6.0, 2 / 6.0, 3 / 6.0};
        for (int i = 0; i < means.length; i++) {
            assertNear(result.parameters().get(i).mean(), means[i], 0.05 * means[i]);
        }
        assertNear(result.logEvidence().orElseThrow(), Math.log(2 / 20.0 / 60), 0.05);
        assertThat(result.modes().get(0).location().get(0)).isCloseTo(2, within(0.1));
    }

    @ParameterizedTest
    // At 1,000 the twelve chains are still measuring curvature, for up to 20 evaluations a step, and a run leaves room
    // for
    // an iteration to cost two thirds more than the last.
    @CsvSource({"100, 100", "1000, 400", "30000, 100"})
    void countsEveryEvaluationAndKeepsToTheBudget(long evaluations, long unspent) {
        AtomicLong calls = new AtomicLong();
        Needle needle = new Needle();
        Target<?> counted = target(Domain.real(10), x -> {
            calls.incrementAndGet();
            return needle.logDensity(x);
        });

        Result result = sampler(counted, budget(evaluations)).run();

        assertThat(result.evaluations()).isEqualTo(calls.get()).isBetween(evaluations - unspent, evaluations);
        if (result.reliable()) {
            assertNear(result.parameter("x.1").mean(), 1.2, 0.2);
        }
        assertThat(result.reliable()).isEqualTo(evaluations > 1000);
    }

    @Test
    void respectsWhatTheUserSets() {
        Result result = sampler(
                        twoModes(0),
                        budget(20_000)
                                .temperatures(9, 3, 1)
                                .jumpProbability(0.25)
                                .ringCount(7)
                                .draws(50),
                        kernel(new Slice()))
                .run();

        assertThat(result.settings())
                .containsEntry("temperatures", List.of(1.0, 3.0, 9.0))
                .containsEntry("jump_probability", 0.25)
                .containsEntry("ring_count", 7)
                .containsEntry("kernel", "slice");
        List<Result.Rings> rings = result.levels().get(1).rings();
        assertThat(rings.get(rings.size() - 1).bounds()).hasSize(6);
        assertThat(result.draws())
                .isNotEmpty()
                .allSatisfy(draws -> assertThat(draws.size()).isBetween(50, 99));
        assertThat(sampler(twoModes(0), budget(20_000).levels(6)).run().levels())
                .hasSize(6);
    }

    @Test
    void thePapersScheduleRunsAllLevelsInLockStep() {
        AtomicInteger blocks = new AtomicInteger();
        Settings.Builder settings = Settings.builder()
                .preset(Preset.PAPER)
                .iterations(500)
                .blockSize(1)
                .warmUp(0)
                .jumpProbability(1)
                .replicates(1);

        Result result = sampler(
                        twoModes(0),
                        settings,
                        binder -> Multibinder.newSetBinder(binder, Listener.class)
                                .addBinding()
                                .toInstance(run -> blocks.incrementAndGet()))
                .run();

        assertThat(blocks.get()).isBetween(500, 501);
        assertThat(result.levels())
                .hasSize(5)
                .allSatisfy(level -> assertThat(level.iterations()).isEqualTo(500));
    }

    @Test
    void stopsOnceThePrecisionIsReached() {
        Result result =
                sampler(twoModes(0), budget(100_000_000).precision(0.01)).run();

        Result.Parameter x = result.parameter("x.1");
        assertThat(x.mean().halfWidth()).isLessThanOrEqualTo(0.01 * x.sd());
        assertThat(result.evaluations()).isLessThan(1_000_000);
        assertThat(result.reliable()).isTrue();
        assertThat(Samplers.codes(
                        sampler(twoModes(0), budget(20_000).precision(1e-4)).run()))
                .contains("precision-not-reached");
    }

    @Test
    void aTimeLimitEndsARunThatWouldTakeYears() {
        Result result = sampler(twoModes(0), budget(1_000_000_000_000_000L).maxTime(Duration.ofMillis(300)))
                .run();

        assertThat(result.finished()).isTrue();
        assertThat(Samplers.codes(result)).contains("time-limit");
    }

    @Test
    void hotAndColdLevelsCanHaveDifferentKernels() {
        KernelChoice choice = temperature -> temperature == 1 ? new Slice() : new RandomWalk();

        Result result = sampler(
                        twoModes(0),
                        budget(200_000).temperatures(1, 4, 16),
                        binder -> binder.bind(KernelChoice.class).toInstance(choice))
                .run();

        assertThat(result.levels())
                .extracting(Result.Level::kernel)
                .containsExactly("slice", "random-walk", "random-walk");
        assertNear(result.parameter("x.1").mean(), 1.6, 0.6);
    }

    @Test
    void refusesAKernelThatDoesNotFit() {
        assertThatThrownBy(() -> sampler(twoModes(0), budget(1000), kernel(new SpinFlip()))
                        .run())
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("spin-flip does not fit");
    }
}
