package io.aee.cli.internal.worker;

/** A worker hung, died or broke the protocol. The message ends with the last lines of its standard error. */
final class WorkerException extends RuntimeException {
    private static final long serialVersionUID = 1;

    WorkerException(String message) {
        // The Java frames that led here say nothing about the user's program.
        super(message, null, false, false);
    }

    @Override
    @SuppressWarnings("OverrideThrowableToString") // The engine quotes this, and the class's name would mean nothing.
    public String toString() {
        return "an error: " + getMessage();
    }
}
