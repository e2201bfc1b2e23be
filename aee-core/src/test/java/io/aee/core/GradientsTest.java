package io.aee.core;

import static io.aee.core.Samplers.assertNear;
import static io.aee.core.Samplers.budget;
import static io.aee.core.Samplers.codes;
import static io.aee.core.Samplers.differentiable;
import static io.aee.core.Samplers.funnel;
import static io.aee.core.Samplers.kernel;
import static io.aee.core.Samplers.sampler;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.aee.api.ContinuousTarget;
import io.aee.api.Domain;
import io.aee.api.LocalKernel;
import io.aee.api.Mover;
import io.aee.api.Target;
import io.aee.api.ValueAndGradient;
import io.aee.api.Warning;
import io.aee.kernels.Nuts;
import io.aee.mixture.ModeJump;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;

/** Whole runs on targets with a gradient. */
class GradientsTest {
    /** Each chain and each search tries a gradient a few times. A run that used it would call it in most evaluations. */
    private static final long TRIAL_CALLS = 1000;

    /** Independent normals around 1, whose sds run from 10^-decades to 10^decades. The gradient's fifth entry is multiplied. */
    private static ContinuousTarget normals(double decades, double slip) {
        int size = 16;
        return differentiable(Domain.real(size), (x, gradient) -> {
            double sum = 0;
            for (int i = 0; i < size; i++) {
                double sd = Math.pow(10, decades * (2.0 * i / (size - 1) - 1));
                sum -= Math.pow((x[i] - 1) / sd, 2) / 2;
                gradient[i] = (1 - x[i]) / (sd * sd) * (i == 4 ? slip : 1);
            }
            return sum;
        });
    }

    /** Two standard normals whose difference has this sd. */
    private static ContinuousTarget ridge(double width) {
        return differentiable(Domain.real(2), (x, gradient) -> {
            double across = (x[1] - x[0]) / width;
            gradient[0] = across / width - x[0];
            gradient[1] = -across / width;
            return -(x[0] * x[0] + across * across) / 2;
        });
    }

    /** Offers a gradient beside a density, and counts the calls of the gradient alone. */
    private static ContinuousTarget counting(ContinuousTarget density, ValueAndGradient both, AtomicLong calls) {
        return new ContinuousTarget() {
            @Override
            public int dimension() {
                return density.dimension();
            }

            @Override
            public double logDensity(double[] x) {
                return density.logDensity(x);
            }

            @Override
            public Optional<ValueAndGradient> valueAndGradient() {
                return Optional.of((x, gradient) -> {
                    calls.incrementAndGet();
                    return both.apply(x, gradient);
                });
            }
        };
    }

    @Test
    void nutsLearnsScalesThatDifferByTwelveDecades() {
        Result result = sampler(normals(6, 1), budget(60_000).method(Method.MH), kernel(new Nuts()))
                .run();

        assertThat(result.warnings()).isEmpty();
        assertNear(result.parameter("x.1").mean(), 1, 1e-7);
        assertNear(result.parameter("x.16").mean(), 1, 1e5);
        // An sd from n effective draws has a relative error of 1 / √(2n), and n is at least 2,000 here.
        assertThat(result.parameter("x.16").sd()).isCloseTo(1e6, within(4e6 / Math.sqrt(4000)));
    }

    @Test
    void divergencesInAFunnelMakeNutsUnreliable() {
        Result result = sampler(funnel(8), budget(200_000).method(Method.MH), kernel(new Nuts()))
                .run();

        assertThat(result.warnings()).anyMatch(warning -> warning.code().equals("divergences") && warning.severe());
    }

    @Test
    void nutsWarnsOfTheEnergyInAFunnelAndStillDoesAfterResuming() {
        Sampler sampler = sampler(funnel(36), budget(200_000).method(Method.MH), kernel(new Nuts()));
        try (Run run = sampler.start()) {
            Result result = run.finish();

            assertThat(codes(result)).contains("low-ebfmi");
            try (Run resumed = sampler.resume(run.save())) {
                assertThat(resumed.finish().warnings()).isEqualTo(result.warnings());
            }
        }
    }

    @Test
    void nutsWarnsOfTheTreeDepthOnARidgeThatNoDiagonalMetricFollows() {
        Result result = sampler(ridge(1e-4), budget(300_000).replicates(1).method(Method.MH), kernel(new Nuts()))
                .run();

        assertThat(codes(result)).contains("tree-depth").doesNotContain("low-ebfmi");
    }

    @Test
    void theDefaultFitsThatRidgeAndHasNoWarningOfItsTrajectories() {
        assertThat(sampler(ridge(1e-4), budget(50_000)).run().warnings()).isEmpty();
    }

    @Test
    void theDefaultWarnsOfTheEnergyWhereNoMixtureCarriesTheChain() {
        LocalKernel<double[]> withoutSearch = new LocalKernel<>() {
            @Override
            public Class<double[]> stateType() {
                return double[].class;
            }

            @Override
            public Mover<double[]> newMover(Target<double[]> target) {
                return new ModeJump().newMover(target);
            }
        };

        assertThat(codes(sampler(funnel(36), budget(200_000).method(Method.MH), kernel(withoutSearch))
                        .run()))
                .contains("low-ebfmi");
    }

    @Test
    void theDefaultStraightensAFunnelInManyDimensions() {
        Result result = sampler(funnel(36), budget(500_000)).run();

        assertThat(result.warnings()).noneMatch(Warning::severe);
        assertThat(codes(result)).doesNotContain("tree-depth", "low-ebfmi");
        assertNear(result.parameter("x.1").mean(), 1, 0.06);
        assertNear(result.logEvidence().orElseThrow(), 0, 0.2);
    }

    @Test
    void nutsRefusesAWrongGradientByName() {
        assertThatThrownBy(() -> sampler(normals(0, -1), budget(10_000), kernel(new Nuts()))
                        .run())
                .hasMessageContaining("is wrong: its entry for x.5");
    }

    @Test
    void theDefaultNamesAWrongGradientInWarmUpAndStillGetsTheMean() {
        try (Run run = sampler(normals(0, 1.1), budget(200_000)).start()) {
            while (run.earlyWarnings().isEmpty() && run.advance()) {
                assertThat(run.evaluations()).isLessThan(10_000);
            }
            Result result = run.finish();

            assertThat(codes(result)).containsExactly("wrong-gradient");
            assertThat(result.warnings().get(0).message()).contains("its entry for x.5");
            assertNear(result.parameter("x.5").mean(), 1, 0.03);
        }
    }

    @Test
    void aGradientThatThrowsOrComesWithAnotherDensityIsLeftUnused() {
        ContinuousTarget right = normals(0, 1);
        ValueAndGradient throwing = (x, gradient) -> {
            throw new UnsupportedOperationException("not yet");
        };
        ValueAndGradient shifted =
                (x, gradient) -> 3 + right.valueAndGradient().orElseThrow().apply(x, gradient);
        Map.of("not yet", throwing, "where logDensity gives", shifted).forEach((words, wrong) -> {
            AtomicLong calls = new AtomicLong();
            ContinuousTarget target = counting(right, wrong, calls);

            assertThat(sampler(target, budget(20_000)).run().warnings())
                    .anyMatch(warning -> warning.code().equals("wrong-gradient")
                            && warning.message().contains(words));
            assertThat(calls.get()).isBetween(1L, TRIAL_CALLS);
        });
    }
}
