package io.aee.core;

import io.aee.api.Warning;
import java.util.List;

/** A run that is under way. One thread drives it. Do not implement it. */
public interface Run extends AutoCloseable {
    /**
     * Runs one block, or a part of a slow one, unless the run is over.
     *
     * @return whether there is more to do
     * @throws SamplingException if the target or a plugin fails; {@link #result} still covers the earlier blocks
     */
    boolean advance();

    /** Runs all the remaining blocks. */
    default Result finish() {
        boolean more = true;
        while (more) {
            more = advance();
        }
        return result();
    }

    /** Makes a call of {@link #advance} that is under way, or the next, return soon. Any thread may call it. */
    default void interrupt() {}

    /** Returns the evaluations so far. */
    long evaluations();

    /** Returns an estimate of the share of the run that is done, from 0 to 1. */
    double progress();

    /**
     * Returns whether {@link #progress} foresees the end. A run that chooses its own length knows that only once it
     * lacks nothing but draws, and until then gives the share of its limit.
     */
    default boolean endInSight() {
        return true;
    }

    /** Returns what the run is doing, in a few words. */
    default String phase() {
        return warmingUp() ? "warming up" : "sampling";
    }

    /** Returns whether the run is warming up, at its start or for a later round. */
    boolean warmingUp();

    /** Returns the warnings that are known before there are any draws, such as of a wrong gradient. The result has them too. */
    default List<Warning> earlyWarnings() {
        return List.of();
    }

    /** Summarises the blocks so far. The result of an unfinished run is unreliable, and has no draws until its first round has made some. */
    Result result();

    /** Returns the whole state of the run, for {@link Sampler#resume}. Not possible after a failure. */
    byte[] save();

    /** Stops the run's threads. */
    @Override
    void close();
}
