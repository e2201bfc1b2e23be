package io.aee.core.job;

import io.aee.api.Warning;
import java.util.List;

/**
 * Work that goes in short steps and can be saved between any two: one run of the engine, or a search made of several.
 * One thread calls it.
 *
 * @param <F> what it finds
 */
public interface Job<F extends Findings> extends AutoCloseable {
    /** Takes one step, unless the job is over, and returns whether there is more to do. */
    boolean advance();

    /** Makes a step that is under way end soon. Any thread may call it. */
    default void interrupt() {}

    /** Returns the evaluations so far, over the whole job. The number never falls. */
    long evaluations();

    /** Returns an estimate of the share that is done, from 0 to 1. */
    double progress();

    /** Returns whether that estimate foresees the end, and is more than a share of a distant limit. */
    default boolean endInSight() {
        return true;
    }

    /** Returns a word or two for the progress bar, such as "warm-up". */
    String phase();

    /** Returns the warnings that should not wait for the findings. */
    default List<Warning> earlyWarnings() {
        return List.of();
    }

    /** Returns the whole state. */
    byte[] save();

    /** Returns the findings so far: also before the first step, and after a failed one. It changes no later step. */
    F findings();

    @Override
    void close();
}
