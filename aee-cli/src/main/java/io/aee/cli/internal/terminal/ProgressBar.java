package io.aee.cli.internal.terminal;

import io.aee.core.internal.files.Job;
import java.io.PrintWriter;
import java.util.concurrent.TimeUnit;
import java.util.function.LongSupplier;

/** Shows how far a job has come: on a terminal as one line that is redrawn, in a log as a line now and then. */
public final class ProgressBar {
    private static final int WIDTH = 20;
    private static final long REDRAW_NANOS = TimeUnit.MILLISECONDS.toNanos(100);

    /** A log gets its first line after this time. Each wait is then twice the last, up to the longest. */
    private static final long FIRST_LOG_NANOS = TimeUnit.SECONDS.toNanos(2);

    private static final long LONGEST_LOG_NANOS = TimeUnit.MINUTES.toNanos(5);

    private final PrintWriter err;
    private final Style style;
    private final LongSupplier clock;
    private long started;
    private double startedAt;
    private long shown;
    private long waitNanos;
    private int drawnLength;

    /** How progress is shown. */
    public enum Style {
        /** One line, redrawn. */
        TERMINAL,
        /** Whole lines. */
        LOG,
        /** Not at all. */
        QUIET;

        /** Returns the style that suits standard error. Java cannot tell if that is a terminal, so the launcher does. */
        @SuppressWarnings("SystemConsoleNull") // From JDK 25 on, as up to 21, there is no console without a terminal.
        public static Style ofStandardError() {
            String told = System.getProperty("aee.terminal");
            return (told == null ? System.console() != null : Boolean.parseBoolean(told)) ? TERMINAL : LOG;
        }
    }

    /** Prepares a bar, which reads nanoseconds from {@code clock}. */
    public ProgressBar(PrintWriter err, Style style, LongSupplier clock) {
        this.err = err;
        this.style = style;
        this.clock = clock;
    }

    /** Starts the clock. A resumed job is already part of the way. */
    public void start(Job<?> job) {
        started = clock.getAsLong();
        startedAt = job.progress();
        shown = started;
        waitNanos = style == Style.LOG ? FIRST_LOG_NANOS : REDRAW_NANOS;
        if (style == Style.TERMINAL) {
            show(job.progress(), job.phase(), job.evaluations());
        }
    }

    /** Shows the job's progress, if it is time to. */
    public void update(Job<?> job) {
        long now = clock.getAsLong();
        if (now - shown >= waitNanos) {
            shown = now;
            waitNanos = style == Style.LOG ? Math.min(LONGEST_LOG_NANOS, 2 * waitNanos) : REDRAW_NANOS;
            show(job.progress(), job.phase(), job.evaluations());
        }
    }

    /** Shows that the job is over. */
    public void finish(Job<?> job) {
        show(1, "done", job.evaluations());
        endLine();
    }

    /** Prints a message on a line of its own, in every style. Any thread may call it. */
    public synchronized void notice(String message) {
        endLine();
        err.println("aee: " + Text.oneLine(message));
        err.flush();
    }

    /** Leaves the cursor at the start of an empty line. */
    public synchronized void endLine() {
        if (drawnLength > 0) {
            err.println();
            err.flush();
            drawnLength = 0;
        }
    }

    private synchronized void show(double progress, String phase, long evaluations) {
        if (style == Style.QUIET) {
            return;
        }
        double done = progress > 0 ? Math.min(1, progress) : 0;
        double seconds = (clock.getAsLong() - started) / 1e9;
        int filled = (int) (done * WIDTH);
        String line = "[" + "#".repeat(filled) + "-".repeat(WIDTH - filled) + "] " + (int) (100 * done) + "% " + phase
                + ", " + Text.count(evaluations) + " evals, " + Text.clock((long) seconds);
        if (done > startedAt && done < 1 && seconds >= 1) {
            line += ", " + Text.clock((long) Math.ceil(seconds * (1 - done) / (done - startedAt))) + " left";
        }
        if (style == Style.TERMINAL) {
            err.print("\r" + line + " ".repeat(Math.max(0, drawnLength - line.length())));
            drawnLength = line.length();
        } else {
            err.println(line);
        }
        err.flush();
    }
}
