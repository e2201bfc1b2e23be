package io.aee.models.worker;

import io.aee.api.BadInputException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;

/** One worker process, to which one thread talks at a time. */
final class Worker {
    /** Room for the names of a thousand coordinates. */
    private static final int LONGEST_LINE = 1 << 16;

    /** How long a worker gets to end by itself once its input is closed. */
    private static final long GRACE_MILLIS = 300;

    private static final long IDLE = Long.MIN_VALUE;

    private final WorkerCommand command;
    private final Process process;
    private final OutputStream questions;
    private final InputStream answers;
    private final ErrorTail errors;
    private final byte[] buffer = new byte[LONGEST_LINE];
    private int filled;
    private volatile long waitingSince = IDLE;
    private volatile boolean timedOut;

    /** The processes that it has been seen to start, which cannot be found any more once it has died. */
    private final Set<ProcessHandle> children = ConcurrentHashMap.newKeySet();

    Worker(WorkerCommand command) {
        this.command = command;
        ProcessBuilder builder = new ProcessBuilder(command.resolvedWords())
                .directory(command.folder().toFile());
        // Python would hold its answers back for want of a flush; and there is already one worker for each core.
        builder.environment().putIfAbsent("PYTHONUNBUFFERED", "1");
        builder.environment().putIfAbsent("OMP_NUM_THREADS", "1");
        try {
            process = builder.start();
        } catch (IOException e) {
            throw new BadInputException("cannot start the worker '" + command + "': " + e.getMessage(), e);
        }
        questions = process.getOutputStream();
        answers = process.getInputStream();
        errors = new ErrorTail(process.getErrorStream());
    }

    /** Sends a line, which includes its line feed, and returns the only line that may come back. */
    String ask(String question) {
        waitingSince = System.nanoTime();
        try {
            questions.write(question.getBytes(StandardCharsets.US_ASCII));
            questions.flush();
        } catch (IOException e) {
            throw ended();
        }
        return readLine();
    }

    /** Waits for the next line. */
    String readLine() {
        waitingSince = System.nanoTime();
        try {
            for (int end = 0; ; end++) {
                if (end == filled) {
                    fill();
                }
                if (buffer[end] == '\n') {
                    String line = new String(buffer, 0, end, StandardCharsets.UTF_8).strip();
                    filled -= end + 1;
                    System.arraycopy(buffer, end + 1, buffer, 0, filled);
                    return line;
                }
            }
        } finally {
            waitingSince = IDLE;
        }
    }

    /** Kills the worker if it has kept a thread waiting for too long, which wakes that thread. */
    void killIfOverdue() {
        long since = waitingSince;
        if (since != IDLE && System.nanoTime() - since > command.timeout().toNanos()) {
            timedOut = true;
            kill();
        }
    }

    void noteChildren() {
        process.descendants().forEach(children::add);
    }

    /** Ends the worker, and returns the exception that says what it {@code did}. */
    WorkerException failure(String did) {
        kill();
        return new WorkerException("the worker '" + command + "' " + did + errors.describe());
    }

    /** Closes its input, which tells it to end. */
    void dismiss() {
        noteChildren();
        if (waitingSince != IDLE) {
            kill();
        }
        try {
            questions.close();
        } catch (IOException e) {
            kill();
        }
    }

    /** Gives a dismissed worker a moment to end, then kills what is left. */
    void awaitEnd() {
        hasEnded();
        kill();
        hasEnded();
    }

    private void fill() {
        if (filled == buffer.length) {
            throw failure("printed more than " + LONGEST_LINE + " bytes without a line break");
        }
        try {
            int count = answers.read(buffer, filled, buffer.length - filled);
            if (count < 0) {
                throw ended();
            }
            filled += count;
        } catch (IOException e) {
            throw ended();
        }
    }

    private WorkerException ended() {
        if (timedOut) {
            return failure("gave no answer in " + command.timeout().toMillis() / 1000.0
                    + " s\nIt must flush each line that it prints. If it is just slow, raise --command-timeout.");
        }
        String did = hasEnded() ? "ended with exit status " + process.exitValue() : "closed its input or output";
        return new WorkerException(String.valueOf(failure(did).getMessage()), true);
    }

    private boolean hasEnded() {
        try {
            return process.waitFor(GRACE_MILLIS, TimeUnit.MILLISECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return false;
        }
    }

    private void kill() {
        noteChildren();
        // Through the handle, which leaves the pipes open for the last of its standard error.
        process.toHandle().destroyForcibly();
        children.forEach(ProcessHandle::destroyForcibly);
    }
}
