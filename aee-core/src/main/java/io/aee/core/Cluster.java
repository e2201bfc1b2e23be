package io.aee.core;

import io.aee.api.Warning;
import java.util.List;

/** Runs a block's tasks on other machines. Bind one to use it in place of local threads. */
@FunctionalInterface
public interface Cluster {
    /** Passes each task to {@link Sampler#work} of a sampler wired like the driver's, and returns the replies in order. */
    List<byte[]> run(List<byte[]> tasks);

    /** Does the same for tasks that are one evaluation each, and so are short and take about equally long. */
    default List<byte[]> evaluate(List<byte[]> tasks) {
        return run(tasks);
    }

    /**
     * Returns how many tasks can run at once. If that is more than the replicates and the target is slow, the chains
     * stay on the driver, and each task is one evaluation of a batch.
     */
    default int slots() {
        return 1;
    }

    /** Returns what the user should know about the machines so far, which the result repeats. */
    default List<Warning> warnings() {
        return List.of();
    }
}
