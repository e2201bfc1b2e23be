package io.aee.core;

import static io.aee.core.Samplers.budget;
import static io.aee.core.Samplers.codes;
import static io.aee.core.Samplers.digest;
import static io.aee.core.Samplers.sampler;
import static io.aee.core.Samplers.target;
import static org.assertj.core.api.Assertions.assertThat;

import io.aee.api.Domain;
import io.aee.api.LocalKernel;
import io.aee.api.Mover;
import io.aee.api.Target;
import io.aee.api.model.Distributions;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.IntFunction;
import org.junit.jupiter.api.Test;

/** When a run ends, and what more budget does for it. */
class StoppingTest {
    private static final Target<?> BANANA =
            target(Domain.real(3), x -> -x[0] * x[0] - Math.pow(x[1] - x[0] * x[0], 2) - x[2] * x[2]);

    private static Settings.Builder open() {
        return Settings.builder().threads(1);
    }

    @Test
    void withNoBudgetARunGoesOnUntilItIsOkAndPrecise() {
        Result result =
                sampler(Samplers.twoModes(0), Settings.builder().threads(1)).run();

        Result.Parameter x = result.parameter("x.1");
        assertThat(result.reliable()).isTrue();
        assertThat(x.mean().halfWidth()).isLessThanOrEqualTo(0.02 * x.sd());
        Samplers.assertNear(x.mean(), 1.6, 0.1);
        // Independent draws would need 9,600 for that precision.
        assertThat(result.evaluations()).isLessThan(20_000);
    }

    @Test
    void aLooserPrecisionCostsLess() {
        assertThat(sampler(BANANA, open().precision(0.1)).run().evaluations())
                .isLessThan(sampler(BANANA, open()).run().evaluations());
    }

    @Test
    void derivedAndSimulatedQuantitiesDoNotLengthenTheWarmUp() {
        IntFunction<Object> warmUp = observations -> sampler(
                        Samplers.declared(model -> {
                            var mean = model.scalar("mean", Distributions.normal(0, 1));
                            for (int i = 0; i < observations; i++) {
                                int power = 1 + i % 3;
                                model.derived("power." + i, x -> Math.pow(mean.at(x), power));
                                model.simulated("next." + i, (x, random) -> mean.at(x) + random.nextGaussian());
                            }
                            return x -> -Math.pow(mean.at(x) - 1, 2);
                        }),
                        open())
                .run()
                .settings()
                .get("warm_up_evaluations");

        assertThat(warmUp.apply(20)).isEqualTo(warmUp.apply(0));
    }

    @Test
    void theSearchMakesTheAscentsThatAreAskedFor() {
        long usual = sampler(BANANA, open()).run().search().orElseThrow().ascents();

        Result longer = sampler(BANANA, open().ascents(3 * usual)).run();
        Result cut = sampler(BANANA, budget(20_000).ascents(1_000_000)).run();

        assertThat(longer.search().orElseThrow().ascents()).isGreaterThanOrEqualTo(3 * usual);
        assertThat(codes(longer)).isEmpty();
        assertThat(codes(cut)).contains("ascents-not-reached");
    }

    @Test
    void aRunThatIsStoppedInALaterRoundGivesTheLastRoundsResult() {
        Sampler sampler = sampler(BANANA, budget(100_000_000));
        Run run = sampler.start();
        boolean sampled = false;
        while (!(sampled && run.warmingUp())) {
            sampled |= !run.warmingUp();
            assertThat(run.advance()).isTrue();
        }

        Result result = run.result();

        assertThat(run.phase()).contains("round 2");
        Samplers.assertNear(result.parameter("x.2").mean(), 0.5, 0.05);
        assertThat(result.modes()).hasSize(1);
        assertThat(digest(sampler.resume(run.save()).result())).isEqualTo(digest(result));
    }

    @Test
    void theProgressForeseesTheEndOnlyWhenDrawsAloneAreLacking() {
        List<Double> ratios = new ArrayList<>();
        // A run that is precise at its first check never makes a forecast, so there are several.
        for (int seed = 1; seed <= 3; seed++) {
            Run run = sampler(BANANA, open().seed(seed).precision(0.004)).start();
            List<Double> forecasts = new ArrayList<>();
            while (run.advance()) {
                assertThat(run.warmingUp() && run.endInSight()).isFalse();
                if (run.endInSight()) {
                    forecasts.add(run.evaluations() / run.progress());
                }
            }
            if (!forecasts.isEmpty()) {
                ratios.add(forecasts.get(forecasts.size() / 2) / run.evaluations());
            }
        }

        // A forecast rests on a variance with 15 degrees of freedom, of the worst of three means.
        assertThat(ratios).isNotEmpty().allSatisfy(ratio -> assertThat(ratio).isBetween(1 / 3.0, 3.0));
    }

    @Test
    void aSearchThatWasTooShortGoesOnWhenTheRunIsResumed() {
        Target<?> wide =
                target(Domain.real(12), x -> -Arrays.stream(x).map(Math::cosh).sum());
        Run first = sampler(wide, budget(10_000)).start();
        assertThat(codes(first.finish())).contains("search-too-short");

        Result longer = sampler(wide, budget(200_000)).resume(first.save()).finish();

        assertThat(longer.reliable()).isTrue();
        assertThat(codes(longer)).containsExactly("warm-up-repeated");
    }

    /** The kernel's steps are too short ever to cross the normal distribution. */
    @Test
    void aRunThatNeverBecomesPreciseEndsAtItsLimit() {
        LocalKernel<double[]> creeping = new LocalKernel<>() {
            @Override
            public Class<double[]> stateType() {
                return double[].class;
            }

            @Override
            public Mover<double[]> newMover(Target<double[]> target) {
                return chain -> chain.propose(
                        chain.evaluate(new double[] {
                            chain.current().state()[0] + 1e-3 * chain.random().nextGaussian()
                        }),
                        0);
            }
        };

        Result result = sampler(target(Domain.real(1), x -> -x[0] * x[0]), open().levels(1), Samplers.kernel(creeping))
                .run();

        assertThat(codes(result)).contains("limit-reached");
        assertThat(result.evaluations()).isBetween(9_990_000L, 10_000_000L);
    }

    @Test
    void anInterruptionEndsAStepSoonAndChangesNoResult() {
        AtomicReference<Run> current = new AtomicReference<>();
        AtomicLong calls = new AtomicLong();
        AtomicLong late = new AtomicLong();
        Set<Long> interrupting = Set.of(700L, 5000L, 14_000L, 26_000L, 45_000L, 70_000L);
        AtomicBoolean pending = new AtomicBoolean();
        Target<double[]> watched = target(Domain.real(3), x -> {
            late.addAndGet(pending.get() ? 1 : 0);
            if (interrupting.contains(calls.incrementAndGet()) && current.get() != null) {
                pending.set(true);
                current.get().interrupt();
            }
            return -x[0] * x[0] - Math.pow(x[1] - x[0] * x[0], 2) - x[2] * x[2];
        });
        Sampler sampler = sampler(watched, budget(100_000));

        current.set(sampler.start());
        int interruptions = 0;
        while (current.get().advance()) {
            if (pending.getAndSet(false)) {
                interruptions++;
                current.set(sampler.resume(current.get().save()));
            }
        }

        assertThat(interruptions).isEqualTo(interrupting.size());
        assertThat(digest(current.get().result())).isEqualTo(digest(sampler.run()));
        // The ladder's own part of a block is a few hundred evaluations, and may run to its end.
        assertThat(late.get()).isLessThan(500L * interrupting.size());
    }
}
