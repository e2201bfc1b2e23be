package io.aee.spark;

import io.aee.core.Sampler;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.PriorityQueue;

/** The work and the bytes of every task of a run, found without Spark, and the time that they would take on a cluster. */
final class BlockProfile {
    private static final ThreadMXBean CLOCK = ManagementFactory.getThreadMXBean();

    /** A gigabit link to the driver, since loopback says nothing of a network. */
    private static final double BYTES_PER_SECOND = 125e6;

    private final List<List<Long>> blocks = new ArrayList<>();
    private final long driverEvaluations;
    private long bytes;
    private long driverNanos;

    /**
     * What Spark adds, in seconds.
     *
     * @param block for each block, on the driver
     * @param partition for each partition, counted both on the driver, which launches one at a time, and on its core
     */
    record Overhead(double block, double partition) {}

    BlockProfile(SlowModel model) {
        Sampler executor = model.local();
        SlowModel.CALLS.reset();
        long start = CLOCK.getCurrentThreadCpuTime();
        model.on(tasks -> record(tasks, executor)).run();
        driverNanos += CLOCK.getCurrentThreadCpuTime() - start;
        driverEvaluations = SlowModel.CALLS.sum() - taskEvaluations();
    }

    String describe() {
        return String.format(
                Locale.ROOT,
                "%d blocks of %d tasks and %.2f MB; the driver makes %,d evaluations and computes for %.1f s",
                blocks.size(),
                blocks.stream().mapToInt(List::size).sum() / blocks.size(),
                bytes / 1e6 / blocks.size(),
                driverEvaluations,
                driverNanos / 1e9);
    }

    /**
     * Returns the speed-up over one core without Spark, when each partition goes to the first core that is free. The run
     * has {@code copies} times the replicates and the budget, and so that many times the tasks and the driver's work.
     */
    double speedUp(int cores, int copies, double secondsPerEvaluation, Overhead overhead) {
        double driver = copies * (driverEvaluations * secondsPerEvaluation + driverNanos / 1e9);
        double seconds = driver + blocks.size() * overhead.block() + copies * bytes / BYTES_PER_SECOND;
        for (List<Long> block : blocks) {
            List<Long> tasks = block.stream()
                    .flatMap(task -> Collections.nCopies(copies, task).stream())
                    .toList();
            PriorityQueue<Double> freeAt = new PriorityQueue<>(Collections.nCopies(cores, 0.0));
            double launch = 0;
            for (List<Long> hand : Hands.deal(tasks, cores)) {
                double work = hand.stream().mapToLong(Long::longValue).sum() * secondsPerEvaluation;
                freeAt.add(Math.max(freeAt.remove(), launch) + overhead.partition() + work);
                launch += overhead.partition();
            }
            seconds += Collections.max(freeAt);
        }
        return copies * (driverEvaluations + taskEvaluations()) * secondsPerEvaluation / seconds;
    }

    private long taskEvaluations() {
        return blocks.stream().flatMap(List::stream).mapToLong(Long::longValue).sum();
    }

    private List<byte[]> record(List<byte[]> tasks, Sampler executor) {
        long start = CLOCK.getCurrentThreadCpuTime();
        List<Long> evaluations = new ArrayList<>();
        List<byte[]> replies = new ArrayList<>();
        for (byte[] task : tasks) {
            long before = SlowModel.CALLS.sum();
            byte[] reply = executor.work(task);
            evaluations.add(SlowModel.CALLS.sum() - before);
            replies.add(reply);
            bytes += task.length + reply.length;
        }
        blocks.add(evaluations);
        driverNanos -= CLOCK.getCurrentThreadCpuTime() - start;
        return replies;
    }
}
