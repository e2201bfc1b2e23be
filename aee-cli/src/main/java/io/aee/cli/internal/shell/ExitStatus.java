package io.aee.cli.internal.shell;

/** The exit statuses. A run that a signal stopped exits, as is usual, with 128 and the signal's number. */
public final class ExitStatus {
    /** The command finished. */
    public static final int FINISHED = 0;

    /** The command failed while running. */
    public static final int FAILED = 1;

    /** The user's input was refused. */
    public static final int BAD_INPUT = 2;

    /** The run is unreliable, and {@code --strict} was given. */
    public static final int UNRELIABLE = 3;

    private ExitStatus() {}
}
