package io.aee.core;

import io.aee.api.Warning;
import java.util.List;

/** Runs a block's tasks on other machines. Bind one to use it in place of local threads. */
@FunctionalInterface
public interface Cluster {
    /** Passes each task to {@link Sampler#work} of a sampler wired like the driver's, and returns the replies in order. */
    List<byte[]> run(List<byte[]> tasks);

    /** Returns what the user should know about the machines so far, which the result repeats. */
    default List<Warning> warnings() {
        return List.of();
    }
}
