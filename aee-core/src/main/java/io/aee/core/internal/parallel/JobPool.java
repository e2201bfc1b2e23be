package io.aee.core.internal.parallel;

import com.google.common.base.Throwables;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Fork and join, with at most so many threads running at once. A thread that waits lends its permit to another job, so
 * that even with one permit many jobs can be under way, as coroutines.
 *
 * <p>The thread that calls from outside is taken to hold a permit, and only one may call at a time.
 */
final class JobPool implements AutoCloseable {
    /** The threads that may be waiting beside those that run. Further jobs start when earlier ones end. */
    private static final int MOST_WAITING = 512;

    private final int permits;
    private final BooleanSupplier stalled;
    private final Runnable unstall;
    private final Deque<Group> unclaimed = new ArrayDeque<>();
    private final Deque<Waiter> ready = new ArrayDeque<>();
    private final Deque<Waiter> idle = new ArrayDeque<>();
    private int free;
    private int helpers;

    /** A thread that will wait until it is given a permit, and with it a job if it is an idle helper. */
    static final class Waiter {
        private final Thread thread = Thread.currentThread();
        private volatile boolean woken;
        private @Nullable Job job;

        private void wake() {
            woken = true;
            LockSupport.unpark(thread);
        }

        private void await() {
            boolean interrupted = false;
            while (!woken) {
                LockSupport.park(this);
                interrupted |= Thread.interrupted();
            }
            if (interrupted) {
                thread.interrupt();
            }
        }
    }

    private record Job(Group group, int index) {}

    /** The jobs of one call of {@link #run}. */
    private static final class Group {
        final IntConsumer work;
        final int count;
        int claimed;
        int running;
        int failedIndex = Integer.MAX_VALUE;

        @Nullable
        Throwable failure;

        @Nullable
        Waiter owner;

        Group(int count, IntConsumer work) {
            this.count = count;
            this.work = work;
        }
    }

    /** When all threads wait and {@code stalled} is true, the last one runs {@code unstall}, which must resume some. */
    JobPool(int permits, BooleanSupplier stalled, Runnable unstall) {
        this.permits = permits;
        this.free = permits - 1;
        this.stalled = stalled;
        this.unstall = unstall;
    }

    /** Does the work for each of one or more indices, on this thread and on any that are free, and throws the first index's failure. */
    void run(int count, IntConsumer work) {

        Group group = new Group(count, work);
        Job own;
        List<Runnable> starts = new ArrayList<>();
        synchronized (this) {
            unclaimed.add(group);
            own = claim(group);
            for (Runnable start; free > 0 && (start = nextStart()) != null; free--) {
                starts.add(start);
            }
        }
        starts.forEach(Runnable::run);
        Waiter waiter = null;
        while (own != null) {
            execute(own);
            synchronized (this) {
                own = group.claimed < count ? claim(group) : null;
                waiter = own == null && group.running > 0 ? new Waiter() : null;
                group.owner = waiter;
            }
        }
        if (waiter != null) {
            suspend(waiter);
        }
        rethrow(group.failure);
    }

    /** Throws what was caught on another thread, if anything. */
    static void rethrow(@Nullable Throwable failure) {
        if (failure != null) {
            Throwables.throwIfUnchecked(failure);
            throw new IllegalStateException(failure);
        }
    }

    /** Lends this thread's permit until the waiter is {@linkplain #resume resumed}, which may have happened already. */
    void suspend(Waiter waiter) {
        while (!passPermit(null)) {
            unstall.run();
        }
        waiter.await();
    }

    /** Lets a waiter go on, as soon as a permit is free. */
    synchronized void resume(Waiter waiter) {
        if (free > 0) {
            free--;
            waiter.wake();
        } else {
            ready.add(waiter);
        }
    }

    /** Returns false if the run has stalled. Otherwise the permit is passed on, and a {@code retiring} helper is idle. */
    private boolean passPermit(@Nullable Waiter retiring) {
        Runnable handOver;
        synchronized (this) {
            handOver = ready.isEmpty() ? nextStart() : ready.remove()::wake;
            if (handOver == null && free == permits - 1 && stalled.getAsBoolean()) {
                return false;
            }
            free += handOver == null ? 1 : 0;
            if (retiring != null) {
                idle.push(retiring);
            }
        }
        // Outside the lock, which the woken thread would at once have to wait for.
        if (handOver != null) {
            handOver.run();
        }
        return true;
    }

    private Job claim(Group group) {
        if (group.claimed + 1 == group.count) {
            unclaimed.remove(group);
        }
        group.running++;
        return new Job(group, group.claimed++);
    }

    /** Claims a job for a helper, and returns what starts it; null if there is no job or no helper. */
    private @Nullable Runnable nextStart() {
        if (unclaimed.isEmpty() || (idle.isEmpty() && helpers >= permits + MOST_WAITING)) {
            return null;
        }
        Job job = claim(unclaimed.element());
        if (idle.isEmpty()) {
            helpers++;
            Thread thread = new Thread(() -> help(job), "aee-sampler");
            thread.setDaemon(true);
            return thread::start;
        }
        Waiter helper = idle.pop();
        helper.job = job;
        return helper::wake;
    }

    private void help(Job first) {
        for (Job job = first; job != null; job = nextJob()) {
            execute(job);
        }
    }

    /** Returns a helper's next job, once there is one, or null if the pool is closed first. */
    private @Nullable Job nextJob() {
        Waiter self = new Waiter();
        synchronized (this) {
            if (ready.isEmpty() && !unclaimed.isEmpty()) {
                return claim(unclaimed.element());
            }
        }
        // Not idle until it has passed its permit: it may have a batch to evaluate first.
        while (!passPermit(self)) {
            unstall.run();
        }
        self.await();
        return self.job;
    }

    private void execute(Job job) {
        Group group = job.group();
        Throwable failure = null;
        try {
            group.work.accept(job.index());
        } catch (Throwable e) {
            failure = e;
        }
        synchronized (this) {
            if (failure != null && job.index() < group.failedIndex) {
                group.failedIndex = job.index();
                group.failure = failure;
                group.claimed = group.count;
                unclaimed.remove(group);
            }
            if (--group.running == 0 && group.owner != null) {
                // This thread is about to pass its permit, and the owner is first in line.
                ready.push(group.owner);
            }
        }
    }

    /** Ends the idle threads. The pool makes new ones if it is used again. */
    @Override
    public synchronized void close() {
        helpers -= idle.size();
        idle.forEach(Waiter::wake);
        idle.clear();
    }
}
