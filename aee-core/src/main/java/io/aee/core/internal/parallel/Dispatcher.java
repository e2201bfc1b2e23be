package io.aee.core.internal.parallel;

import io.aee.api.Target;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.function.IntConsumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Decides where a run's evaluations are made: in turn if they are cheap, and on free threads if they are slow. If a
 * call has a large cost of its own, as to a vectorised worker or a cluster, all jobs run until each waits for an
 * evaluation, and those are gathered into one batch. The choice follows the clock, and changes no result.
 */
public final class Dispatcher<S> implements AutoCloseable {
    /** Handing work to another thread takes a few microseconds, and pays from this time for a call. */
    private static final double SLOW_NANOS = 20_000;

    /** Above this time every evaluation is timed, and below it one in so many. */
    private static final double TIMED_NANOS = 2_000;

    private static final long TIMED_MASK = 63;

    /** Below this time for a call, a few more of them cost less than a switch of threads for each state. */
    private static final double QUICK_NANOS = 1e6;

    /** What the calling thread does before it waits for an evaluation. */
    @SuppressWarnings("ThreadLocalUsage") // A thread may serve several runs, one inside another.
    private final ThreadLocal<Runnable> nested = ThreadLocal.withInitial(() -> () -> {});

    /** A batch of more evaluations for each thread goes to the other machines, however long their first ones took. */
    private static final int MOST_TURNS_HERE = 4;

    private final int threads;
    private final Supplier<Target<S>> targets;
    private final BooleanSupplier stop;
    private final JobPool pool;
    private final Pace call = new Pace();
    private final @Nullable BatchCalls<S> batches;
    private final Queue<Request<S>> pending = new ConcurrentLinkedQueue<>();
    private volatile @Nullable Function<List<S>, List<Outcome>> remote;

    /** The time of the quickest batch on the other machines, or 0. */
    private double quickestRemote;

    private static final class Request<S> {
        final List<S> states;
        JobPool.@Nullable Waiter waiter;
        List<@Nullable Outcome> outcomes = List.of();

        @Nullable
        Throwable failure;

        Request(List<S> states) {
            this.states = states;
        }
    }

    /**
     * Makes a dispatcher that only one outside thread may use at a time.
     *
     * @param targets gives the calling thread's target
     * @param stop whether slow work is to be {@link Abandoned}
     */
    public Dispatcher(int threads, Supplier<Target<S>> targets, BooleanSupplier stop) {
        this(threads, targets, stop, targets.get().batchLogDensity().isPresent());
    }

    private Dispatcher(int threads, Supplier<Target<S>> targets, BooleanSupplier stop, boolean batched) {
        this.threads = threads;
        this.targets = targets;
        this.stop = stop;
        this.pool = new JobPool(threads, () -> !pending.isEmpty(), this::flush);
        this.batches = batched ? new BatchCalls<>(this, targets) : null;
    }

    /** Returns one that does everything in turn on the calling thread, which may be any. */
    public static <S> Dispatcher<S> inTurn(Supplier<Target<S>> targets) {
        return new Dispatcher<>(1, targets, () -> false, false);
    }

    /** Returns the most threads that run at once. */
    public int threads() {
        return threads;
    }

    /** Sends all but the smallest batches to other machines, or with null no longer does. */
    public void sendTo(@Nullable Function<List<S>, List<Outcome>> machines) {
        remote = machines;
    }

    /** Returns the usual time of one evaluation by itself. */
    public double nanosPerCall() {
        return call.nanos();
    }

    /** Returns whether the evaluation that follows so many should be timed. */
    public boolean times(long evaluations) {
        return (evaluations & TIMED_MASK) == 0 || call.nanos() > TIMED_NANOS;
    }

    /** Takes in the time of one evaluation. */
    public void timed(long nanos) {
        call.add((double) Math.max(1, nanos));
    }

    /** Abandons the work if the run has been told to stop. */
    public void checkStop() {
        if (stop.getAsBoolean()) {
            throw new Abandoned();
        }
    }

    /** Returns whether evaluations wait for each other, to be made as one batch. */
    public boolean gathers() {
        return remote != null || (batches != null && call.nanos() > SLOW_NANOS);
    }

    /** Returns whether jobs that evaluate gain by running at the same time. */
    public boolean forks() {
        return gathers() || (threads > 1 && call.nanos() > SLOW_NANOS);
    }

    /** Returns whether {@link #evaluate} is any quicker than evaluating in turn. */
    public boolean batches() {
        return batches != null || forks();
    }

    /** Does the work for each index, in turn or {@code atOnce}. */
    public void forEach(int count, boolean atOnce, IntConsumer work) {
        if (atOnce && count > 1) {
            pool.run(count, work);
        } else {
            for (int i = 0; i < count; i++) {
                work.accept(i);
            }
        }
    }

    /** Returns whether a gathered call is so quick that switching threads would cost about as much. */
    public boolean nests() {
        return remote == null && gathers() && call.nanos() < QUICK_NANOS;
    }

    /**
     * Does jobs of about one evaluation each. If it {@linkplain #nests nests}, each job's evaluation first starts the
     * next job, so that one thread gathers them all. Only the last job can then make many without holding up the rest.
     */
    public void forEachStep(int count, IntConsumer work) {
        if (!nests()) {
            forEach(count, forks(), work);
            return;
        }
        Runnable outer = nested.get();
        int[] next = {0};
        Runnable rest = () -> {
            while (next[0] < count) {
                work.accept(next[0]++);
            }
        };
        nested.set(rest);
        try {
            rest.run();
        } finally {
            nested.set(outer);
        }
    }

    /** Returns the states' outcomes in order, with null for any that is left to the caller. */
    public List<@Nullable Outcome> evaluate(List<S> states) {
        if (states.isEmpty() || !gathers()) {
            return evaluateHere(states);
        }
        Request<S> request = new Request<>(states);
        pending.add(request);
        nested.get().run();
        if (request.outcomes.isEmpty() && request.failure == null) {
            JobPool.Waiter waiter = new JobPool.Waiter();
            request.waiter = waiter;
            pool.suspend(waiter);
        }
        JobPool.rethrow(request.failure);
        return request.outcomes;
    }

    private void flush() {
        List<Request<S>> requests = List.copyOf(pending);
        pending.clear();
        List<S> states = new ArrayList<>();
        requests.forEach(request -> states.addAll(request.states));
        try {
            Function<List<S>, List<Outcome>> machines = remote;
            List<@Nullable Outcome> outcomes = machines != null && !quickerHere(states.size())
                    ? evaluateOn(machines, states)
                    : evaluateHere(states);
            int from = 0;
            for (Request<S> request : requests) {
                request.outcomes = outcomes.subList(from, from + request.states.size());
                from += request.states.size();
            }
        } catch (Throwable e) {
            requests.forEach(request -> request.failure = e);
        }
        List<JobPool.Waiter> waiters = requests.stream()
                .flatMap(request -> Stream.ofNullable(request.waiter))
                .toList();
        waiters.forEach(pool::resume);
    }

    private boolean quickerHere(int count) {
        int turns = (count + threads - 1) / threads;
        return turns == 1 || (turns <= MOST_TURNS_HERE && turns * call.nanos() < quickestRemote);
    }

    private List<@Nullable Outcome> evaluateOn(Function<List<S>, List<Outcome>> machines, List<S> states) {
        long began = System.nanoTime();
        List<@Nullable Outcome> outcomes = new ArrayList<>(machines.apply(states));
        double nanos = (double) (System.nanoTime() - began);
        quickestRemote = quickestRemote == 0 ? nanos : Math.min(quickestRemote, nanos);
        return outcomes;
    }

    private List<@Nullable Outcome> evaluateHere(List<S> states) {
        if (batches != null && !states.isEmpty()) {
            return batches.evaluate(states);
        }
        List<@Nullable Outcome> outcomes = new ArrayList<>(Collections.nCopies(states.size(), null));
        forEach(states.size(), threads > 1, i -> {
            checkStop();
            long began = System.nanoTime();
            outcomes.set(i, Outcome.of(targets.get()::logDensity, states.get(i)));
            timed(System.nanoTime() - began);
        });
        return outcomes;
    }

    @Override
    public void close() {
        pool.close();
    }
}
