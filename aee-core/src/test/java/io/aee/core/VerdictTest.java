package io.aee.core;

import static io.aee.core.Samplers.budget;
import static io.aee.core.Samplers.codes;
import static io.aee.core.Samplers.kernel;
import static io.aee.core.Samplers.sampler;
import static io.aee.core.Samplers.target;
import static io.aee.core.Samplers.twoModes;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.aee.api.Domain;
import io.aee.api.LocalKernel;
import io.aee.api.Mover;
import io.aee.api.Preset;
import io.aee.api.Target;
import io.aee.api.model.Distributions;
import io.aee.targets.Needle;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;

/** Each reason not to trust a run is given when it holds. */
class VerdictTest {
    @Test
    void replicatesStuckInDifferentModes() {
        Target<?> wells = target(Domain.real(1), x -> -200 * Math.pow(x[0] * x[0] - 1, 2));

        Result result = sampler(
                        wells,
                        budget(40_000)
                                .replicates(8)
                                .method(Method.MH)
                                .preset(Preset.PAPER)
                                .warmUp(0.5))
                .run();

        assertUnreliable(result, "replicates-disagree", "x.1");
    }

    @Test
    void moreModesThanTheSearchCanFind() {
        Target<?> rugged =
                target(Domain.box(2, 0, 60), x -> 8 * Math.cos(x[0] * 2 + 3 * Math.cos(x[1])) * Math.cos(x[1] * 2));

        Result result = sampler(rugged, budget(40_000)).run();

        assertUnreliable(result, "modes-still-found", "times the --evaluations");
        assertUnreliable(result, "mode-found-once", "only one replicate");
    }

    @Test
    void aGapInTheLadder() {
        Result result = sampler(
                        new Needle(), budget(50_000).preset(Preset.PAPER).temperatures(1, 1e4))
                .run();

        assertUnreliable(result, "jumps-starve", "level 1");
    }

    @Test
    void aCoordinateThatTheKernelForgets() {
        LocalKernel<double[]> forgetful = new LocalKernel<>() {
            @Override
            public Class<double[]> stateType() {
                return double[].class;
            }

            @Override
            public Mover<double[]> newMover(Target<double[]> target) {
                return chain -> {
                    double[] next = chain.current().state().clone();
                    next[0] += chain.random().nextGaussian();
                    chain.propose(chain.evaluate(next), 0);
                };
            }
        };

        Result result = sampler(
                        target(Domain.real(2), x -> -x[0] * x[0] - x[1] * x[1]),
                        budget(20_000).method(Method.MH),
                        kernel(forgetful))
                .run();

        assertUnreliable(result, "never-moved", "x.2");
    }

    @Test
    void aDirectionInWhichTheDensityIsFlat() {
        Result result = sampler(target(Domain.real(3), x -> -Math.pow(x[0] - x[2], 2) - x[1] * x[1]), budget(30_000))
                .run();

        assertUnreliable(result, "improper", "x.1, x.3");
    }

    @Test
    void aSingleReplicate() {
        assertUnreliable(sampler(twoModes(0), budget(20_000).replicates(1)).run(), "single-replicate", "--replicates");
    }

    @Test
    void aRunThatIsNotOver() {
        Run run = sampler(twoModes(0), budget(20_000)).start();
        assertUnreliable(run.result(), "unfinished", "resume");

        run.advance();
        assertThat(run.result().parameter("x.1").mean().value()).isNaN();
    }

    @Test
    void heavyTailsAreNoReason() {
        Result result = sampler(target(Domain.real(1), x -> -Math.log1p(x[0] * x[0])), budget(100_000))
                .run();

        assertThat(result.reliable()).isTrue();
        assertThat(codes(result)).containsExactly("heavy-tails");
        Samplers.assertNear(result.logEvidence().orElseThrow(), Math.log(Math.PI), 0.03);
    }

    @Test
    void aTargetWhoseValuesChangeIsStopped() {
        AtomicLong calls = new AtomicLong();
        Target<?> drifting = target(Domain.real(1), x -> -x[0] * x[0] + 1e-4 * (double) calls.incrementAndGet());

        assertThatThrownBy(() -> sampler(drifting, budget(20_000)).run())
                .isInstanceOf(SamplingException.class)
                .hasMessageContaining("not thread-safe");
    }

    private static void assertUnreliable(Result result, String code, String words) {
        assertThat(result.reliable()).isFalse();
        assertThat(result.warnings()).anySatisfy(warning -> {
            assertThat(warning.code()).isEqualTo(code);
            assertThat(warning.severe()).isTrue();
            assertThat(warning.message()).contains(words);
        });
    }

    @Test
    void aQuantityThatIsNotFinite() {
        Target<?> model = Samplers.declared(declarations -> {
            var x = declarations.scalar("x", Distributions.normal(0, 1));
            declarations.derived("root", at -> Math.sqrt(x.at(at)));
            return at -> 0;
        });

        Result result = sampler(model, Settings.builder().threads(1)).run();

        assertUnreliable(result, "not-finite", "root");
        assertThat(result.evaluations()).isLessThan(20_000);
    }

    @Test
    void aDensityThatIsOneHugeNumberEverywhere() {
        Result result = sampler(target(Domain.box(1, -3, 3), x -> -1e10 - x[0] * x[0]), budget(10_000))
                .run();

        assertUnreliable(result, "sentinel-density", "--start");
    }

    @Test
    void aFailureLeavesTheResultsBeforeIt() {
        AtomicLong calls = new AtomicLong();
        Target<?> tiring = target(
                Domain.real(1), x -> calls.incrementAndGet() > 15_000 ? Integer.parseInt("tired") : -x[0] * x[0]);
        Run run = sampler(tiring, budget(20_000)).start();

        assertThatThrownBy(run::finish).isInstanceOf(SamplingException.class);
        assertUnreliable(run.result(), "failed", "only the time before it");
    }
}
