package io.aee.core;

/** Watches a run. Add one with Guice's {@code Multibinder}. It is called on the thread that drives the run. */
@FunctionalInterface
public interface Listener {
    /** Called after every block, when the run may be inspected or saved. */
    void blockDone(Run run);
}
