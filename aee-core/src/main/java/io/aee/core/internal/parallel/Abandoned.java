package io.aee.core.internal.parallel;

/** Unwinds work that cannot pause, when the run must stop. The run then goes back to a state that it saved. */
public final class Abandoned extends RuntimeException {
    private static final long serialVersionUID = 1;

    /** Makes one without a stack trace. */
    public Abandoned() {
        super("the run was told to stop", null, false, false);
    }
}
