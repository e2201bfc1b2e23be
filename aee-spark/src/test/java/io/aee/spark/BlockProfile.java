package io.aee.spark;

import io.aee.core.Sampler;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.PriorityQueue;

/** The work and the bytes of every task of a run, found without Spark, and the time that they would take on a cluster. */
final class BlockProfile {
    private final List<long[]> blocks = new ArrayList<>();
    private final long driverEvaluations;
    private long bytes;

    BlockProfile(SlowModel model) {
        Sampler executor = model.local();
        SlowModel.CALLS.reset();
        model.on(tasks -> {
                    long[] evaluations = new long[tasks.size()];
                    List<byte[]> replies = new ArrayList<>();
                    for (int i = 0; i < evaluations.length; i++) {
                        long before = SlowModel.CALLS.sum();
                        replies.add(executor.work(tasks.get(i)));
                        evaluations[i] = SlowModel.CALLS.sum() - before;
                        bytes += tasks.get(i).length + replies.get(i).length;
                    }
                    blocks.add(evaluations);
                    return replies;
                })
                .run();
        driverEvaluations = SlowModel.CALLS.sum()
                - blocks.stream().flatMapToLong(Arrays::stream).sum();
    }

    /**
     * What Spark adds, in seconds.
     *
     * @param block for each block, on the driver
     * @param partition for each partition, counted both on the driver, which launches one at a time, and on its core
     * @param eachByte for each byte to or from the driver
     */
    record Overhead(double block, double partition, double eachByte) {}

    int blocks() {
        return blocks.size();
    }

    long tasks() {
        return blocks.stream().mapToLong(block -> block.length).sum();
    }

    long bytes() {
        return bytes;
    }

    /** Returns the speed-up over one core without Spark, when each partition goes to the first core that is free. */
    double speedUp(int cores, double secondsPerEvaluation, Overhead overhead) {
        double serial = driverEvaluations * secondsPerEvaluation;
        double seconds = serial + blocks.size() * overhead.block() + bytes * overhead.eachByte();
        for (long[] block : blocks) {
            PriorityQueue<Double> freeAt = new PriorityQueue<>(Collections.nCopies(cores, 0.0));
            double launch = 0;
            for (List<Long> hand : Hands.deal(Arrays.stream(block).boxed().toList(), cores)) {
                double work = hand.stream().mapToLong(Long::longValue).sum() * secondsPerEvaluation;
                freeAt.add(Math.max(freeAt.remove(), launch) + overhead.partition() + work);
                launch += overhead.partition();
                serial += work;
            }
            seconds += Collections.max(freeAt);
        }
        return serial / seconds;
    }
}
