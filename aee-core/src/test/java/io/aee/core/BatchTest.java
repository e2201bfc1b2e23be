package io.aee.core;

import static io.aee.core.Samplers.budget;
import static io.aee.core.Samplers.digest;
import static io.aee.core.Samplers.sampler;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.aee.api.ContinuousTarget;
import io.aee.api.Domain;
import io.aee.api.Target;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Evaluations go in batches, to threads, a batch method or a cluster, and no draw changes. */
class BatchTest {
    private static final int EVALUATIONS = 12_000;
    private static final ContinuousTarget FREE = new Model(0);

    /** Two normal modes in three dimensions, behind a call that waits. It fails far out. */
    private static class Model implements ContinuousTarget {
        final AtomicInteger calls = new AtomicInteger();
        final AtomicInteger mostAtOnce = new AtomicInteger();
        private final AtomicInteger running = new AtomicInteger();
        private final long nanos;

        Model(long nanos) {
            this.nanos = nanos;
        }

        @Override
        public String name() {
            return "model";
        }

        @Override
        public int dimension() {
            return 3;
        }

        @Override
        public double logDensity(double[] x) {
            call();
            return value(x);
        }

        final void call() {
            calls.incrementAndGet();
            mostAtOnce.accumulateAndGet(running.incrementAndGet(), Math::max);
            long until = System.nanoTime() + nanos;
            for (long left = nanos; left > 0; left = until - System.nanoTime()) {
                LockSupport.parkNanos(left);
            }
            running.decrementAndGet();
        }

        static double value(double[] x) {
            if (x[0] > 2000) {
                throw new ArithmeticException("far out");
            }
            double squares = Arrays.stream(x).map(value -> value * value).sum();
            return 3 * Math.abs(x[0]) - squares / 2;
        }
    }

    private static class Vectorised extends Model {
        Vectorised(long nanos) {
            super(nanos);
        }

        @Override
        public Optional<Function<List<double[]>, double[]>> batchLogDensity() {
            return Optional.of(this::all);
        }

        double[] all(List<double[]> states) {
            call();
            return states.stream().mapToDouble(Model::value).toArray();
        }
    }

    private static List<Object> expected() {
        return digest(sampler(FREE, budget(EVALUATIONS)).run());
    }

    @Test
    void aSlowTargetKeepsAllThreadsBusyAndNoMore() {
        Model slow = new Model(500_000);

        Result result = sampler(slow, budget(EVALUATIONS).threads(12)).run();

        assertThat(digest(result)).isEqualTo(expected());
        assertThat(slow.mostAtOnce).hasValue(12);
        assertThat((long) slow.calls.get()).isEqualTo(result.evaluations());
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 3})
    void aCostlyCallIsSharedByManyStates(int threads) {
        Model vectorised = new Vectorised(100_000);

        Result result =
                sampler(vectorised, budget(EVALUATIONS).threads(threads)).run();

        assertThat(digest(result)).isEqualTo(expected());
        assertThat(vectorised.calls).hasValueLessThan(EVALUATIONS / 4);
        assertThat(vectorised.mostAtOnce).hasValueLessThanOrEqualTo(threads);
    }

    @Test
    void aClusterWithSlotsToSpareIsSentEvaluations() {
        Sampler executor = sampler(FREE, budget(EVALUATIONS));
        Model onDriver = new Model(1_500_000);
        AtomicInteger widest = new AtomicInteger();
        Cluster cluster = new Cluster() {
            @Override
            public List<byte[]> run(List<byte[]> tasks) {
                widest.accumulateAndGet(tasks.size(), Math::max);
                return tasks.stream().map(executor::work).toList();
            }

            @Override
            public int slots() {
                return 100;
            }
        };

        Result result = sampler(
                        onDriver,
                        budget(EVALUATIONS),
                        binder -> binder.bind(Cluster.class).toInstance(cluster))
                .run();

        assertThat(digest(result)).isEqualTo(expected());
        assertThat(widest).hasValueGreaterThan(100);
        assertThat(onDriver.calls).hasValueLessThan(EVALUATIONS / 10);
    }

    @Test
    void aFaultyBatchMethodIsNamed() {
        Model tooShort = new Vectorised(0) {
            @Override
            double[] all(List<double[]> states) {
                return new double[1];
            }
        };
        Model throwing = new Vectorised(0) {
            @Override
            double[] all(List<double[]> states) {
                throw new IllegalStateException("no memory on the card");
            }
        };

        assertThatThrownBy(() -> sampler(tooShort, budget(EVALUATIONS)).run())
                .isInstanceOf(SamplingException.class)
                .hasMessageContaining("batch method gave 1 log densities for");
        assertThatThrownBy(() -> sampler(throwing, budget(EVALUATIONS)).run())
                .isInstanceOf(SamplingException.class)
                .hasMessageContainingAll("batch method failed", "no memory on the card");
    }

    @Test
    void aThinCurvedModeNeedsFewEvaluations() {
        // x.1 is standard normal and x.2 is half its square, with a little noise.
        Target<?> bent =
                Samplers.target(Domain.real(2), x -> -(x[0] * x[0] + Math.pow((x[1] - x[0] * x[0] / 2) / 0.04, 2)) / 2);

        Result result = sampler(bent, budget(40_000)).run();

        Samplers.assertNear(result.parameter("x.2").mean(), 0.5, 0.05);
        Samplers.assertNear(result.logEvidence().orElseThrow(), Math.log(2 * Math.PI * 0.04), 0.03);
    }
}
