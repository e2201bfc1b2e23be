package io.aee.cli.internal.terminal;

import io.aee.report.Text;
import java.io.PrintWriter;
import java.util.concurrent.TimeUnit;
import java.util.function.LongSupplier;
import java.util.function.Supplier;

/** Shows how far a job has come: on a terminal as one line that is redrawn, in a log as a line now and then. */
public final class ProgressBar {
    private static final int WIDTH = 20;
    private static final long REDRAW_NANOS = TimeUnit.MILLISECONDS.toNanos(100);

    /** A log gets its first line after this time. Each wait is then twice the last, up to the longest. */
    private static final long FIRST_LOG_NANOS = TimeUnit.SECONDS.toNanos(2);

    private static final long LONGEST_LOG_NANOS = TimeUnit.MINUTES.toNanos(5);

    /** The length of a job is forecast once it has run for this long, and is worth a word beyond the second time. */
    private static final long FORECAST_NANOS = TimeUnit.SECONDS.toNanos(3);

    private static final long LONG_NANOS = TimeUnit.MINUTES.toNanos(10);

    private final PrintWriter err;
    private final Style style;
    private final LongSupplier clock;
    private long started;
    private double startedAt;
    private long shown;
    private long waitNanos;
    private int drawnLength;
    private boolean forecast;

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

    /**
     * How far a job has come.
     *
     * @param share the share that is done, from 0 to 1, or NaN while the end is not in sight
     * @param phase what the job is doing
     * @param evaluations the evaluations so far
     */
    public record Position(double share, String phase, long evaluations) {}

    /** Prepares a bar, which reads nanoseconds from {@code clock}. */
    public ProgressBar(PrintWriter err, Style style, LongSupplier clock) {
        this.err = err;
        this.style = style;
        this.clock = clock;
    }

    /** Starts the clock. A resumed job is already part of the way. */
    public void start(Position position) {
        started = clock.getAsLong();
        startedAt = position.share() > 0 ? position.share() : 0;
        shown = started;
        waitNanos = style == Style.LOG ? FIRST_LOG_NANOS : REDRAW_NANOS;
        if (style == Style.TERMINAL) {
            show(position);
        }
    }

    /** Shows the job's progress, if it is time to. */
    public void update(Supplier<Position> position) {
        long now = clock.getAsLong();
        if (now - shown >= waitNanos) {
            shown = now;
            waitNanos = style == Style.LOG ? Math.min(LONGEST_LOG_NANOS, 2 * waitNanos) : REDRAW_NANOS;
            show(position.get());
        }
    }

    /** Says once, in the first seconds, if at its pace so far the job will take over ten minutes. */
    public void warnIfLong(Supplier<Position> position, String advice) {
        long elapsed = clock.getAsLong() - started;
        if (!forecast && elapsed >= FORECAST_NANOS) {
            double done = position.get().share();
            forecast = done > startedAt;
            double nanos = elapsed * (1 - done) / (done - startedAt);
            if (forecast && nanos > LONG_NANOS) {
                notice("at this pace the run will take about " + Math.round(nanos / 60e9) + " minutes. " + advice);
            }
        }
    }

    /** Shows that the job is over. */
    public void finish(long evaluations) {
        show(new Position(1, "done", evaluations));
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

    private synchronized void show(Position position) {
        if (style == Style.QUIET) {
            return;
        }
        double done = position.share() > 0 ? Math.min(1, position.share()) : 0;
        double seconds = (clock.getAsLong() - started) / 1e9;
        int filled = (int) (done * WIDTH);
        String bar = Double.isNaN(position.share())
                ? "[" + "?".repeat(WIDTH) + "] "
                : "[" + "#".repeat(filled) + "-".repeat(WIDTH - filled) + "] " + (int) (100 * done) + "% ";
        String line = bar + position.phase() + ", " + Text.count(position.evaluations()) + " evals, "
                + Text.clock((long) seconds);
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
