package io.aee.spark;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.errorprone.annotations.FormatMethod;
import io.aee.core.Cluster;
import io.aee.core.Result;
import io.aee.core.Sampler;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.locks.LockSupport;
import org.apache.spark.api.java.JavaSparkContext;

/**
 * Times two executors of eight slots against one thread, measures what Spark adds to a batch, and works out what larger
 * clusters would give. Run it by {@code aee-spark/benchmark.sh}. The likelihood sleeps, so the slots need no cores.
 */
public final class SparkBenchmark {
    private static final long COST_NANOS = 20_000_000;
    private static final long TIMED_EVALUATIONS = Long.getLong("evaluations", 60_000);
    private static final long PROJECTED_EVALUATIONS = 1_000_000;
    private static final int EXECUTORS = 2;
    private static final int SLOTS = 16;
    private static final int REPLICATES = 4;
    private static final int DIMENSION = 4;

    private SparkBenchmark() {}

    public static void main(String[] args) {
        SlowModel model = new SlowModel(DIMENSION, REPLICATES, TIMED_EVALUATIONS, COST_NANOS, false);
        SlowModel free = SlowModel.free(DIMENSION, REPLICATES, TIMED_EVALUATIONS);
        double cost = COST_NANOS / 1e9;
        BatchProfile.Overhead overhead;
        try (JavaSparkContext context = start(System.getenv("SPARK_MASTER"))) {
            overhead = overhead(context, free);
            try (SparkCluster spark = SparkCluster.on(context, model)) {
                long start = System.nanoTime();
                Result result = model.on(spark).run();
                double seconds = (System.nanoTime() - start) / 1e9;
                assertThat(SlowModel.trace(result))
                        .isNotEmpty()
                        .containsExactly(SlowModel.trace(free.local().run()));
                double alone = (double) result.evaluations() * cost;
                print(
                        "%,d evaluations of 20 ms, or %.0f s on one thread, take %.1f s on %d slots: %.1f times as fast%n",
                        result.evaluations(), alone, seconds, SLOTS, alone / seconds);
            }
        }
        BatchProfile timed = new BatchProfile(DIMENSION, REPLICATES, TIMED_EVALUATIONS);
        print(
                "The working gives %.1f, from %s%n",
                timed.speedUp(SLOTS, SLOTS / EXECUTORS, cost, overhead), timed.describe());
        if (!Boolean.getBoolean("short")) {
            project(overhead);
        }
    }

    /** Fits the time of a batch that costs nothing to its number of partitions. This also ends the executors' start-up. */
    private static BatchProfile.Overhead overhead(JavaSparkContext context, SlowModel free) {
        List<byte[]> evaluations = new ArrayList<>();
        Sampler executor = free.local();
        new SlowModel(DIMENSION, REPLICATES, 400, 2_000_000, false)
                .on(new Cluster() {
                    @Override
                    public List<byte[]> run(List<byte[]> tasks) {
                        evaluations.addAll(tasks);
                        return tasks.stream().map(executor::work).toList();
                    }

                    @Override
                    public int slots() {
                        return SLOTS;
                    }
                })
                .run();
        byte[] one = Collections.min(evaluations, Comparator.comparingInt(task -> task.length));
        try (SparkCluster spark = SparkCluster.on(context, free)) {
            double many = medianSeconds(spark, Collections.nCopies(SLOTS, one));
            double single = medianSeconds(spark, List.of(one));
            double partition = (many - single) / (EXECUTORS - 1);
            print(
                    "Spark adds %.1f ms to a batch and %.1f ms to a partition%n",
                    1e3 * (single - partition), 1e3 * partition);
            return new BatchProfile.Overhead(single - partition, partition);
        }
    }

    private static double medianSeconds(Cluster cluster, List<byte[]> batch) {
        double[] seconds = new double[201];
        for (int i = 0; i < seconds.length; i++) {
            long start = System.nanoTime();
            cluster.evaluate(batch);
            seconds[i] = (System.nanoTime() - start) / 1e9;
        }
        Arrays.sort(seconds);
        return seconds[seconds.length / 2];
    }

    private static void project(BatchProfile.Overhead overhead) {
        print("%n| Cores | Replicates | 10 ms | 100 ms | 1 s |%n|---|---|---|---|---|%n");
        for (int replicates : new int[] {REPLICATES, 32}) {
            BatchProfile run = new BatchProfile(10, replicates, PROJECTED_EVALUATIONS);
            for (int cores : new int[] {100, 1000}) {
                print(
                        "| %,d | %d | %.0f | %.0f | %.0f |%n",
                        cores,
                        replicates,
                        run.speedUp(cores, SLOTS / EXECUTORS, 0.01, overhead),
                        run.speedUp(cores, SLOTS / EXECUTORS, 0.1, overhead),
                        run.speedUp(cores, SLOTS / EXECUTORS, 1, overhead));
            }
        }
    }

    private static JavaSparkContext start(String master) {
        JavaSparkContext context = Connection.open(master);
        // The driver counts as one.
        while (context.statusTracker().getExecutorInfos().length <= EXECUTORS) {
            LockSupport.parkNanos(COST_NANOS);
        }
        return context;
    }

    @FormatMethod
    private static void print(String format, Object... values) {
        System.out.printf(Locale.ROOT, format, values);
    }
}
