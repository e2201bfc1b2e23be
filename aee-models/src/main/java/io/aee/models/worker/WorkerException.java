package io.aee.models.worker;

import io.aee.api.BadInputException;

/** A worker hung, died or broke the protocol. The message ends with the last lines of its standard error. */
final class WorkerException extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final boolean died;

    WorkerException(String message) {
        this(message, false);
    }

    WorkerException(String message, boolean died) {
        // The Java frames that led here say nothing about the user's program.
        super(message, null, false, false);
        this.died = died;
    }

    /** Returns what the engine is to see. It may pass over a death far from the mass, but never bad input. */
    RuntimeException forEngine() {
        return died ? this : new Misbehaved(this);
    }

    private static final class Misbehaved extends BadInputException {
        private static final long serialVersionUID = 1;

        Misbehaved(WorkerException failure) {
            super(String.valueOf(failure.getMessage()));
            setStackTrace(new StackTraceElement[0]);
        }

        @Override
        @SuppressWarnings("OverrideThrowableToString") // As below.
        public String toString() {
            return "an error: " + getMessage();
        }
    }

    @Override
    @SuppressWarnings("OverrideThrowableToString") // The engine quotes this, and the class's name would mean nothing.
    public String toString() {
        return "an error: " + getMessage();
    }
}
