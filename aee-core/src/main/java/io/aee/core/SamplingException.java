package io.aee.core;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A failure while running. The message names the level and the point; the cause holds the user's stack frames. */
public final class SamplingException extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final transient @Nullable Result partial;

    /** Reports a failure, with the results up to it if there are any. */
    public SamplingException(String message, @Nullable Throwable cause, @Nullable Result partial) {
        super(message, cause);
        this.partial = partial;
    }

    /** Returns the results of the blocks that were finished before the failure. */
    public Optional<Result> partial() {
        return Optional.ofNullable(partial);
    }
}
