package io.aee.api.check;

import static io.aee.api.check.Models.onlyFailure;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.aee.api.Chain;
import io.aee.api.LocalKernel;
import io.aee.api.Mover;
import io.aee.api.Point;
import io.aee.api.Target;
import io.aee.api.check.Models.Bell;
import io.aee.api.check.Models.Count;
import io.aee.api.check.Models.Positive;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class KernelChecksTest {
    private record Kernel<S>(Class<S> stateType, Supplier<Mover<S>> movers) implements LocalKernel<S> {
        @Override
        public Mover<S> newMover(Target<S> target) {
            return movers.get();
        }
    }

    private static <S> Report check(Target<S> target, Mover<S> mover) {
        return Checks.kernel(new Kernel<>(target.stateType(), () -> mover), target);
    }

    private static Point<double[]> nearby(Chain<double[]> chain, double size) {
        return chain.evaluate(Arrays.stream(chain.current().state())
                .map(x -> x + size * chain.random().nextGaussian())
                .toArray());
    }

    /** A multiplicative step, whose Hastings term is this share of the right one. */
    private static Mover<double[]> scaling(double share) {
        return chain -> {
            double logFactor = chain.random().nextGaussian();
            double[] next = {chain.current().state()[0] * Math.exp(logFactor)};
            chain.propose(chain.evaluate(next), share * logFactor);
        };
    }

    /** A step up with this probability, and otherwise down, with no Hastings term. */
    private static Mover<Integer> upOrDown(double up) {
        return chain -> chain.propose(
                chain.evaluate(chain.current().state() + (chain.random().nextDouble() < up ? 1 : -1)), 0);
    }

    @Test
    void rightKernelsPass() {
        check(new Bell(), chain -> chain.propose(nearby(chain, 1), 0)).assertPassed();
        check(new Positive(), scaling(1)).assertPassed();
        check(new Count(8, 0.5), upOrDown(0.5)).assertPassed();
    }

    @Test
    void judgesKernelsOnHeavyTailsStrongCorrelationsAndSeveralModes() {
        List<ToDoubleFunction<double[]>> densities = List.of(
                x -> -1.5 * Math.log1p(x[0] * x[0] + x[1] * x[1]),
                x -> -x[0] * x[0] / 2 - 200 * Math.pow(x[1] - x[0], 2),
                x -> -50 * (Math.pow(Math.abs(x[0]) - 2, 2) + Math.pow(Math.abs(x[1]) - 2, 2)));
        for (ToDoubleFunction<double[]> density : densities) {
            Bell target = new Bell() {
                @Override
                public double logDensity(double[] x) {
                    return density.applyAsDouble(x);
                }
            };
            check(
                            target,
                            chain -> chain.propose(
                                    nearby(chain, Math.exp(2 * chain.random().nextGaussian() - 1)), 0))
                    .assertPassed();
            onlyFailure(
                    check(
                            target,
                            chain -> chain.propose(
                                    nearby(chain, Math.exp(2 * chain.random().nextGaussian() - 1)), 0.5)),
                    "invariance");
        }
    }

    @Test
    void aKernelNeedNotBeReversible() {
        check(new Bell(), chain -> {
                    chain.propose(nearby(chain, 1), 0);
                    double[] x = chain.current().state();
                    chain.moveTo(chain.evaluate(new double[] {x[1], -x[0]}));
                })
                .assertPassed();
    }

    @Test
    void aKernelIsNotBlamedForFindingAModeThatTheOtherMovesMiss() {
        double far = 1e4;
        Bell twins = new Bell() {
            @Override
            public double logDensity(double[] x) {
                return super.logDensity(new double[] {Math.min(Math.abs(x[0]), Math.abs(x[0] - far)), x[1]});
            }
        };
        Report report = check(twins, chain -> {
            double[] x = chain.current().state();
            boolean leap = !chain.tuning() && chain.random().nextBoolean();
            chain.propose(leap ? chain.evaluate(new double[] {far - x[0], x[1]}) : nearby(chain, 1), 0);
        });
        assertThat(report.checks(Finding.Status.FAILED)).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 0.6})
    void findsAWrongHastingsTerm(double share) {
        assertThat(onlyFailure(check(new Positive(), scaling(share)), "invariance"))
                .contains("x.1 fell");
    }

    @Test
    void findsALopsidedProposalOnADiscreteTargetWithoutAReference() {
        assertThat(onlyFailure(check(new Count(8, 0.5), upOrDown(0.55)), "invariance"))
                .contains("standard errors");
    }

    @Test
    void findsAKernelThatIgnoresTheTemperature() {
        Mover<double[]> mover = chain -> {
            Point<double[]> next = nearby(chain, 1);
            if (next.logTarget() - chain.current().logTarget() > -chain.random().nextExponential()) {
                chain.moveTo(next);
            }
        };
        assertThat(onlyFailure(check(new Bell(), mover), "invariance")).contains("temperature 1.6");
        onlyFailure(check(new Positive(), mover), "invariance");
    }

    @Test
    void usesTheCallersDrawsWhereItHasNoneOfItsOwn() {
        Count vast = new Count(1 << 30, 0);
        Mover<Integer> shrinking =
                chain -> chain.moveTo(chain.evaluate(chain.random().nextInt(1 << 29)));
        Report undecided = check(vast, shrinking);
        assertThat(undecided.checks(Finding.Status.UNDECIDED)).containsExactly("invariance");
        assertThatThrownBy(undecided::assertPassed).hasMessageContaining("pass exact draws");
        onlyFailure(Checks.kernel(new Kernel<>(Integer.class, () -> shrinking), vast, 1, vast::start), "invariance");
    }

    @Test
    void findsStepsThatBreakTheRules() {
        assertThat(onlyFailure(check(new Bell(), chain -> chain.current().state()[0]++), "steps"))
                .contains("in place");
        assertThat(onlyFailure(check(new Bell(), chain -> {}), "steps")).contains("never moved");
        assertThat(onlyFailure(check(new Bell(), chain -> chain.moveTo(chain.evaluated(new double[2], 1))), "steps"))
                .contains("but the target gives");
    }

    /** Tunes its step, saves nothing, and may go on tuning after warm-up. */
    private static final class Forgetful implements Mover<double[]> {
        private final boolean stops;
        private double size = 1;

        Forgetful(boolean stops) {
            this.stops = stops;
        }

        @Override
        public void step(Chain<double[]> chain) {
            boolean moved = chain.propose(nearby(chain, size), 0);
            if (chain.tuning() || !stops) {
                size *= moved ? 1.03 : 0.99;
            }
        }

        @Override
        public Map<String, Double> tuned() {
            return Map.of("size", size);
        }
    }

    @Test
    void findsAMoverThatDoesNotSaveWhatItLearns() {
        onlyFailure(Checks.kernel(new Kernel<>(double[].class, () -> new Forgetful(true)), new Bell()), "saving");
    }

    @Test
    void findsAMoverThatAdaptsForEver() {
        Report report = Checks.kernel(new Kernel<>(double[].class, () -> new Forgetful(false)), new Bell());
        assertThat(report.checks(Finding.Status.FAILED)).contains("adaptation");
    }
}
