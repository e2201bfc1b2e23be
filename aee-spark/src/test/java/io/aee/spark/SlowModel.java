package io.aee.spark;

import com.google.inject.Binder;
import com.google.inject.Guice;
import com.google.inject.Module;
import io.aee.api.ContinuousTarget;
import io.aee.core.AeeModule;
import io.aee.core.Cluster;
import io.aee.core.Result;
import io.aee.core.Sampler;
import io.aee.core.Settings;
import java.io.Serializable;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.util.Arrays;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;

/**
 * Two unequal normal modes, with a likelihood of a chosen cost.
 *
 * @param dimension the number of parameters
 * @param replicates the number of replicates
 * @param evaluations the budget
 * @param nanos the time that an evaluation takes
 * @param busy whether that is CPU time, or else sleep
 */
record SlowModel(int dimension, int replicates, long evaluations, long nanos, boolean busy)
        implements Module, Serializable {

    private static final ThreadMXBean CLOCK = ManagementFactory.getThreadMXBean();

    static SlowModel free(int dimension, int replicates, long evaluations) {
        return new SlowModel(dimension, replicates, evaluations, 0, true);
    }

    Sampler local() {
        return Guice.createInjector(new AeeModule(), this).getInstance(Sampler.class);
    }

    Sampler on(Cluster cluster) {
        return Guice.createInjector(
                        new AeeModule(),
                        this,
                        binder -> binder.bind(Cluster.class).toInstance(cluster))
                .getInstance(Sampler.class);
    }

    /** Returns every kept draw's log density. */
    static double[] trace(Result result) {
        return result.draws().stream()
                .flatMapToDouble(draws -> IntStream.range(0, draws.size()).mapToDouble(draws::logDensity))
                .toArray();
    }

    @Override
    public void configure(Binder binder) {
        binder.bind(Settings.class)
                .toInstance(Settings.builder()
                        .replicates(replicates)
                        .evaluations(evaluations)
                        .build());
        binder.bind(AeeModule.TARGET).toInstance(new ContinuousTarget() {
            @Override
            public int dimension() {
                return dimension;
            }

            @Override
            public double logDensity(double[] x) {

                pay();
                double left = Arrays.stream(x).map(v -> -(v + 3) * (v + 3) / 2).sum();
                double right = Arrays.stream(x).map(v -> -(v - 3) * (v - 3)).sum();
                return Math.max(left, right) + Math.log1p(Math.exp(-Math.abs(left - right)));
            }
        });
    }

    private void pay() {
        if (!busy) {
            long end = System.nanoTime() + nanos;
            for (long left = nanos; left > 0; left = end - System.nanoTime()) {
                LockSupport.parkNanos(left);
            }
        } else if (nanos > 0) {
            long end = CLOCK.getCurrentThreadCpuTime() + nanos;
            while (CLOCK.getCurrentThreadCpuTime() < end) {
                Thread.onSpinWait();
            }
        }
    }
}
