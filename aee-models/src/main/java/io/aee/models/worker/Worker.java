package io.aee.models.worker;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.Arrays;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** One worker, to which one thread talks at a time. It reads lines, and leaves their meaning to {@link Protocol}. */
final class Worker {
    /** Room for a batch of a million numbers. Of a longer line, such as an endless progress bar, the start is lost. */
    private static final int LONGEST_LINE = 1 << 25;

    private static final int FIRST_BUFFER = 1 << 12;
    private static final int LONGEST_QUOTE = 200;
    private static final long IDLE = Long.MIN_VALUE;

    private final String title;
    private final Link link;
    private final Duration timeout;
    private final Consumer<String> log;
    private byte[] buffer = new byte[FIRST_BUFFER];
    private int filled;
    private String due = "";
    private String lastStray = "";
    private volatile long waitingSince = IDLE;
    private volatile boolean timedOut;

    /** The label of its last answer, with the blank after it. */
    String answered = "";

    Worker(String title, Link link, Duration timeout, Consumer<String> log) {
        this.title = title;
        this.link = link;
        this.timeout = timeout;
        this.log = log;
    }

    static String quoted(String line) {
        String shown = line.length() > LONGEST_QUOTE ? line.substring(0, LONGEST_QUOTE) + "..." : line;
        return "'" + shown.replaceAll("\\p{Cntrl}", " ") + "'";
    }

    /**
     * Sends a text, and reads until {@code reader} finds the answer. The timeout covers all of that.
     *
     * @param due what the answer looks like, for messages
     * @param reader reads lines by {@link #readLine}
     */
    <T> T exchange(String question, String due, Supplier<T> reader) {
        this.due = due;
        lastStray = "";
        waitingSince = System.nanoTime();
        try {
            link.questions().write(question.getBytes(StandardCharsets.US_ASCII));
            link.questions().flush();
            return reader.get();
        } catch (IOException e) {
            throw ended();
        } finally {
            waitingSince = IDLE;
        }
    }

    /** Waits for the next line. */
    String readLine() {
        for (int end = 0; ; end++) {
            if (end == filled) {
                end -= makeRoom();
                fill();
            }
            if (buffer[end] == '\n') {
                String line = new String(buffer, 0, end, StandardCharsets.UTF_8).strip();
                drop(end + 1);
                return line;
            }
        }
    }

    /** Logs output that is no part of the protocol. */
    void stray(String text) {
        if (!text.isBlank()) {
            lastStray = quoted(text);
            log.accept(lastStray);
        }
    }

    /** Kills the worker if it has kept a thread waiting for too long, which wakes that thread. */
    void killIfOverdue() {
        long since = waitingSince;
        if (since != IDLE && System.nanoTime() - since > timeout.toNanos()) {
            timedOut = true;
            link.kill();
        }
    }

    /** Ends the worker, and returns the exception that says what it {@code did}. */
    WorkerException failure(String did) {
        link.kill();
        return new WorkerException("the worker " + title + " " + did + link.lastWords());
    }

    void dismiss() {
        if (waitingSince != IDLE) {
            link.kill();
        }
        link.dismiss();
    }

    Link link() {
        return link;
    }

    /** Returns how many bytes had to go. */
    private int makeRoom() {
        if (filled == LONGEST_LINE) {
            drop(LONGEST_LINE / 2);
            return LONGEST_LINE / 2;
        }
        if (filled == buffer.length) {
            buffer = Arrays.copyOf(buffer, 2 * filled);
        }
        return 0;
    }

    private void drop(int bytes) {
        filled -= bytes;
        System.arraycopy(buffer, bytes, buffer, 0, filled);
    }

    private void fill() {
        try {
            int count = link.answers().read(buffer, filled, buffer.length - filled);
            if (count < 0) {
                throw ended();
            }
            filled += count;
        } catch (IOException e) {
            throw ended();
        }
    }

    private WorkerException ended() {
        String printed = lastStray.isEmpty() ? "" : ", having printed " + lastStray + " where " + due + " was due";
        if (timedOut) {
            return failure("gave no answer in " + timeout.toMillis() / 1000.0 + " s" + printed
                    + "\nIt must flush each line that it prints. If it is just slow, raise --command-timeout.");
        }
        return new WorkerException(
                String.valueOf(failure(link.ending() + printed).getMessage()), true);
    }
}
