package io.aee.core;

import io.aee.api.BadInputException;

/** A target with everything needed to sample it. {@link AeeModule} provides one; do not implement it. */
public interface Sampler {
    /** Returns the settings as the user gave them. */
    Settings settings();

    /**
     * Starts a run, to be advanced block by block.
     *
     * @throws BadInputException if the parts do not fit together, or no valid start is found
     */
    Run start();

    /**
     * Continues a run from what {@link Run#save} returned, exactly as it would have gone on. Only the threads, the time
     * limit, the precision and the budget may differ from that run's; a larger budget extends it.
     *
     * @throws BadInputException if the target or another setting differs
     */
    Run resume(byte[] saved);

    /**
     * Runs to the end, in memory.
     *
     * @throws SamplingException if the target or a plugin fails
     */
    default Result run() {
        try (Run run = start()) {
            return run.finish();
        }
    }

    /** Does one task that a {@link Cluster} was given by a sampler like this one, and returns the reply. Thread-safe. */
    byte[] work(byte[] task);
}
