package io.aee.core.internal.schedule;

import com.google.common.base.Throwables;
import com.google.common.util.concurrent.Uninterruptibles;
import io.aee.core.internal.ladder.ScoutTask;
import io.aee.core.internal.ladder.Task;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.jspecify.annotations.Nullable;

/**
 * Runs tasks on local threads, a short slice at a time and the longest first. Slices let five equal tasks keep two
 * threads busy to the end, which whole tasks would not.
 */
public final class ThreadScheduler implements Scheduler {
    private static final long SLICE_NANOS = 200_000;
    private static final long PAUSE_AFTER_NANOS = 500_000_000;

    private final int threads;
    private @Nullable ExecutorService helpers;
    private volatile double nanosPerStep = SLICE_NANOS;

    /** Uses the calling thread and {@code threads - 1} others. */
    public ThreadScheduler(int threads) {
        this.threads = threads;
    }

    @Override
    public boolean run(List<? extends Task<?>> tasks) {
        Backlog backlog = new Backlog(tasks, System.nanoTime() + PAUSE_AFTER_NANOS);
        List<Future<?>> started = new ArrayList<>();
        boolean worthSharing = backlog.steps() * nanosPerStep > SLICE_NANOS;
        for (int thread = 1; worthSharing && thread < Math.min(threads, tasks.size()); thread++) {
            started.add(helpers().submit(() -> drain(backlog)));
        }
        drain(backlog);
        for (Future<?> helper : started) {
            try {
                Uninterruptibles.getUninterruptibly(helper);
            } catch (ExecutionException e) {
                throw new IllegalStateException(e);
            }
        }
        backlog.rethrow();
        return backlog.steps() == 0;
    }

    private void drain(Backlog backlog) {
        double pace = nanosPerStep;
        try {
            for (Task<?> task = backlog.swap(null); task != null; task = backlog.swap(task)) {
                // Far from the end there is no need to cut finely.
                double nanos = Math.max(SLICE_NANOS, Math.min(PAUSE_AFTER_NANOS / 5.0, task.remaining() * pace / 4));
                long before = task.remaining();
                long began = System.nanoTime();
                task.work(Math.max(1, (long) (nanos / pace)));
                pace = Math.max(pace / 4, (System.nanoTime() - began + 1.0) / (before - task.remaining()));
            }
        } catch (RuntimeException | Error e) {
            backlog.fail(e);
        }
        nanosPerStep = pace;
    }

    private ExecutorService helpers() {
        if (helpers == null) {
            helpers = Executors.newFixedThreadPool(threads - 1, work -> {
                Thread thread = new Thread(work, "aee-sampler");
                thread.setDaemon(true);
                return thread;
            });
        }
        return helpers;
    }

    @Override
    public void close() {
        if (helpers != null) {
            helpers.shutdown();
            helpers = null;
        }
    }

    /** The tasks that wait for a thread. */
    private static final class Backlog {
        private final Queue<Task<?>> waiting =
                new PriorityQueue<>(Comparator.comparingLong(Backlog::urgency).reversed());
        private final long pauseAt;
        private @Nullable Throwable failure;

        Backlog(List<? extends Task<?>> tasks, long pauseAt) {
            this.pauseAt = pauseAt;
            for (Task<?> task : tasks) {
                if (task.remaining() > 0) {
                    waiting.add(task);
                }
            }
        }

        private static long urgency(Task<?> task) {
            return task instanceof ScoutTask<?> scout && scout.indivisible() ? Long.MAX_VALUE : task.remaining();
        }

        /** Puts back a task that has had its slice, and returns the next, or null if this thread should stop. */
        synchronized @Nullable Task<?> swap(@Nullable Task<?> served) {
            if (served != null && served.remaining() > 0) {
                waiting.add(served);
            }
            return failure != null || (served != null && System.nanoTime() - pauseAt > 0) ? null : waiting.poll();
        }

        synchronized long steps() {
            long steps = 0;
            for (Task<?> task : waiting) {
                steps += task.remaining();
            }
            return steps;
        }

        synchronized void fail(Throwable cause) {
            failure = failure == null ? cause : failure;
        }

        synchronized void rethrow() {
            if (failure != null) {
                Throwables.throwIfUnchecked(failure);
            }
        }
    }
}
