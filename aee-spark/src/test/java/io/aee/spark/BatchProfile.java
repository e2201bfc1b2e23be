package io.aee.spark;

import io.aee.core.Cluster;
import io.aee.core.Sampler;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** The batches of a slow model's run, found without Spark, and the time that they would take on a cluster. */
final class BatchProfile implements Cluster {
    /** Slow enough for evaluations to be shipped. Only the driver's own few take that long here. */
    private static final long DRIVER_NANOS = 1_500_000;

    private final Sampler executor;
    private final List<Integer> batches = new ArrayList<>();
    private final long evaluations;

    /**
     * What Spark adds, in seconds.
     *
     * @param job for each batch
     * @param partition for each of its partitions, which the driver launches one at a time
     */
    record Overhead(double job, double partition) {}

    BatchProfile(int dimension, int replicates, long budget) {
        executor = SlowModel.free(dimension, replicates, budget).local();
        evaluations = new SlowModel(dimension, replicates, budget, DRIVER_NANOS, false)
                .on(this)
                .run()
                .evaluations();
    }

    @Override
    public List<byte[]> run(List<byte[]> tasks) {
        batches.add(tasks.size());
        return tasks.stream().map(executor::work).toList();
    }

    @Override
    public int slots() {
        return Integer.MAX_VALUE;
    }

    String describe() {
        return String.format(Locale.ROOT, "%,d batches, and %,d evaluations on the driver", batches.size(), onDriver());
    }

    private long onDriver() {
        return evaluations - batches.stream().mapToLong(size -> size).sum();
    }

    /** Returns the speed-up over one thread without Spark, on executors of so many threads. */
    double speedUp(int cores, int threads, double secondsPerEvaluation, Overhead overhead) {
        double seconds = onDriver() * secondsPerEvaluation;
        for (int size : batches) {
            seconds += overhead.job()
                    + Partitions.ofEqual(size, cores, threads).count() * overhead.partition()
                    + Math.ceil((double) size / cores) * secondsPerEvaluation;
        }
        return evaluations * secondsPerEvaluation / seconds;
    }
}
