package io.aee.spark;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.errorprone.annotations.FormatMethod;
import io.aee.core.Cluster;
import io.aee.core.Result;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.locks.LockSupport;
import org.apache.spark.api.java.JavaSparkContext;

/**
 * Times one executor against two, measures what Spark adds to a block, and works out what larger clusters would give.
 * Run it by {@code aee-spark/benchmark.sh}. With {@code -Dsleep=true} the likelihood waits instead of computing, which stands
 * in for cores that a busy machine does not have.
 */
public final class SparkBenchmark {
    private static final long COST_NANOS = 10_000_000;

    /** A run has some 200 blocks whatever its budget, so in a much shorter one they would be mostly overhead. */
    private static final long TIMED_EVALUATIONS = Long.getLong("evaluations", 30_000);

    private static final long PROJECTED_EVALUATIONS = 1_000_000;
    private static final int REPLICATES = 4;
    private static final int DIMENSION = 10;
    private static final int MANY_TASKS = 32;

    private SparkBenchmark() {}

    public static void main(String[] args) {
        String master = System.getenv("SPARK_MASTER");
        SlowModel model = new SlowModel(2, 4, TIMED_EVALUATIONS, COST_NANOS, !Boolean.getBoolean("sleep"));
        double one = seconds(master, model, 1);
        double two = seconds(master, model, 2);
        print(
                "%,d evaluations of 10 ms: one executor %.1f s, two %.1f s, ratio %.2f%n",
                TIMED_EVALUATIONS, one, two, one / two);
        BlockProfile.Overhead overhead = overhead(master);
        BlockProfile timed = new BlockProfile(SlowModel.free(2, REPLICATES, TIMED_EVALUATIONS));
        double cost = COST_NANOS / 1e9;
        print(
                "The working below gives %.2f for that ratio%n",
                timed.speedUp(2, 1, cost, overhead) / timed.speedUp(1, 1, cost, overhead));
        project(overhead);
    }

    private static double seconds(String master, SlowModel model, int executors) {
        try (JavaSparkContext context = start(master, executors);
                SparkCluster spark = SparkCluster.on(context, model)) {
            // Start-up aside: a tiny run has the executors fetch the code and build their samplers.
            SlowModel.free(model.dimension(), model.replicates(), 200).on(spark).run();
            long start = System.nanoTime();
            Result result = model.on(spark).run();
            double seconds = (System.nanoTime() - start) / 1e9;
            Result local = SlowModel.free(model.dimension(), model.replicates(), model.evaluations())
                    .local()
                    .run();
            assertThat(SlowModel.trace(result)).isNotEmpty().containsExactly(SlowModel.trace(local));
            return seconds;
        }
    }

    /** Fits the time of a block of tiny tasks on one core, where they cannot overlap, to its number of partitions. */
    private static BlockProfile.Overhead overhead(String master) {
        System.setProperty("spark.default.parallelism", Integer.toString(MANY_TASKS));
        SlowModel model = SlowModel.free(2, REPLICATES, 200);
        List<byte[]> seen = new ArrayList<>();
        try (JavaSparkContext context = start(master, 1);
                SparkCluster spark = SparkCluster.on(context, model)) {
            model.on(tasks -> {
                        seen.addAll(tasks);
                        return spark.run(tasks);
                    })
                    .run();
            byte[] tiny = Collections.min(seen, Comparator.comparingInt(task -> task.length));
            double many = medianSeconds(spark, Collections.nCopies(MANY_TASKS, tiny));
            double single = medianSeconds(spark, List.of(tiny));
            double partition = (many - single) / (MANY_TASKS - 1);
            print(
                    "Spark adds %.0f ms to a block and %.1f ms to a partition%n",
                    1e3 * (single - partition), 1e3 * partition);
            return new BlockProfile.Overhead(single - partition, partition);
        }
    }

    private static double medianSeconds(Cluster cluster, List<byte[]> block) {
        double[] seconds = new double[21];
        for (int i = 0; i < seconds.length; i++) {
            long start = System.nanoTime();
            cluster.run(block);
            seconds[i] = (System.nanoTime() - start) / 1e9;
        }
        Arrays.sort(seconds);
        return seconds[seconds.length / 2];
    }

    private static void project(BlockProfile.Overhead overhead) {
        BlockProfile run = new BlockProfile(SlowModel.free(DIMENSION, REPLICATES, PROJECTED_EVALUATIONS));
        print("%n%,d evaluations of %d parameters: %s%n%n", PROJECTED_EVALUATIONS, DIMENSION, run.describe());
        print("| Cores | Replicates | 0.1 ms | 1 ms | 10 ms | 100 ms | 1 s |%n|---|---|---|---|---|---|---|%n");
        for (int[] size : new int[][] {{100, 4}, {100, 100}, {1000, 100}, {1000, 1000}}) {
            print("| %,d | %,d |", size[0], size[1]);
            for (double cost : new double[] {1e-4, 1e-3, 1e-2, 1e-1, 1}) {
                print(" %.1f |", run.speedUp(size[0], size[1] / REPLICATES, cost, overhead));
            }
            print("%n");
        }
    }

    private static JavaSparkContext start(String master, int executors) {
        System.setProperty("spark.cores.max", Integer.toString(executors));
        JavaSparkContext context = Connection.open(master);
        // The driver counts as one.
        while (context.statusTracker().getExecutorInfos().length <= executors) {
            LockSupport.parkNanos(COST_NANOS);
        }
        return context;
    }

    @FormatMethod
    private static void print(String format, Object... values) {
        System.out.printf(Locale.ROOT, format, values);
    }
}
