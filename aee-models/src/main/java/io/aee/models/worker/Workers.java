package io.aee.models.worker;

import io.aee.api.BadInputException;
import io.aee.api.ContinuousTarget;
import java.nio.file.Path;
import java.util.Deque;
import java.util.List;
import java.util.Timer;
import java.util.TimerTask;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/** The workers of one model. It starts as many as there are threads that evaluate at the same time. */
public final class Workers implements AutoCloseable {
    private static final long WATCH_MILLIS = 100;

    /** IDs start here, so that a stray line of small numbers is not taken for an answer. */
    private static final long FIRST_ID = 1_000_001;

    /** Ctrl-C reaches the workers and this process at once, but they may be quicker to act on it. */
    private static final long SIGNAL_LAG_MILLIS = 200;

    /** A worker that has died this often is dying of its own accord, and the wait for a signal grows shorter. */
    private static final int PATIENT_FAILURES = 4;

    private final AtomicLong failures = new AtomicLong();
    private final WorkerCommand command;
    private final CountDownLatch signal = new CountDownLatch(1);
    private final List<Worker> all = new CopyOnWriteArrayList<>();
    private final Deque<Worker> idle = new ConcurrentLinkedDeque<>();
    private final AtomicLong nextId = new AtomicLong(FIRST_ID);
    private final Thread exitHook = new Thread(this::stopAll, "aee-worker-exit");
    private @Nullable Timer watchdog;
    private volatile List<String> names = List.of();
    private boolean closed;

    /** Starts nothing yet. */
    public Workers(WorkerCommand command) {
        this.command = command;
    }

    /** Takes a command as {@code --command} does, for the working folder and the usual timeout. Starts nothing yet. */
    public static Workers of(String command) {
        return new Workers(WorkerCommand.parse(command, Path.of(""), WorkerCommand.USUAL_TIMEOUT));
    }

    /** Returns the density that the workers compute. The first call starts one, to learn the dimension. */
    public ContinuousTarget target() {
        if (names.isEmpty()) {
            try {
                idle.push(start());
            } catch (WorkerException e) {
                throw new BadInputException(String.valueOf(e.getMessage()), e);
            }
        }
        return new WorkerTarget();
    }

    /** Notes that the run has been signalled to stop. A worker that dies from now on is replaced, once for each point. */
    public void signalled() {
        signal.countDown();
    }

    @Override
    public void close() {
        stopAll();
        try {
            Runtime.getRuntime().removeShutdownHook(exitHook);
        } catch (IllegalStateException shuttingDown) {
            // The hook is running or has run, and finds nothing left to stop.
        }
    }

    private double evaluate(double[] x) {
        try {
            Worker worker = idle.poll();
            return ask(worker == null ? start() : worker, x);
        } catch (WorkerException e) {
            if (!wasSignalled()) {
                throw e.forEngine();
            }
            // The worker fell to the same Ctrl-C. Another lets the run reach its checkpoint.
            return ask(start(), x);
        }
    }

    private double ask(Worker worker, double[] x) {
        try {
            double logDensity = Protocol.logDensity(worker, nextId.getAndIncrement(), x);
            idle.push(worker);
            return logDensity;
        } catch (WorkerException e) {
            // It has been killed, and a run may outlive many.
            all.remove(worker);
            throw e;
        }
    }

    private Worker start() {
        Worker worker = launch();
        List<String> announced = Protocol.greet(worker);
        worker.noteChildren();
        if (!names.isEmpty() && !names.equals(announced)) {
            throw worker.failure("announced the coordinates " + announced + ", but an earlier one " + names);
        }
        names = announced;
        return worker;
    }

    private synchronized Worker launch() {
        if (closed) {
            throw new WorkerException("the workers have been stopped");
        }
        if (watchdog == null) {
            Runtime.getRuntime().addShutdownHook(exitHook);
            watchdog = new Timer("aee-worker-watchdog", true);
            TimerTask watch = new TimerTask() {
                @Override
                public void run() {
                    all.forEach(Worker::killIfOverdue);
                }
            };
            watchdog.schedule(watch, WATCH_MILLIS, WATCH_MILLIS);
        }
        Worker worker = new Worker(command);
        all.add(worker);
        return worker;
    }

    private boolean wasSignalled() {
        try {
            return signal.await(
                    SIGNAL_LAG_MILLIS / (1 + failures.getAndIncrement() / PATIENT_FAILURES), TimeUnit.MILLISECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return false;
        }
    }

    private synchronized void stopAll() {
        closed = true;
        all.forEach(Worker::dismiss);
        all.forEach(Worker::awaitEnd);
        all.clear();
        idle.clear();
        if (watchdog != null) {
            watchdog.cancel();
        }
    }

    private final class WorkerTarget implements ContinuousTarget {
        /** Returns the name of the script without its extension. */
        @Override
        public String name() {
            return command.files().stream()
                    .findFirst()
                    .map(script -> String.valueOf(script.getFileName()).replaceFirst("(?<=.)\\.[^.]*$", ""))
                    .orElse("worker");
        }

        @Override
        public int dimension() {
            return names.size();
        }

        @Override
        public List<String> names() {
            return names;
        }

        @Override
        public double logDensity(double[] x) {
            return evaluate(x);
        }
    }
}
