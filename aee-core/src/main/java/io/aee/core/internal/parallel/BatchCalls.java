package io.aee.core.internal.parallel;

import io.aee.api.Target;
import io.aee.core.SamplingException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Calls a target's batch method, in pieces that keep the threads busy and the run responsive. */
final class BatchCalls<S> {
    /** A call is kept about this short, unless a single state takes half as long. */
    private static final double LONGEST_NANOS = 5e8;

    /** Less work than this is not worth a second thread, which may mean a second process. */
    private static final double SHARED_NANOS = 2e6;

    private final Dispatcher<S> dispatcher;
    private final Supplier<Target<S>> targets;
    private final Pace perState = new Pace();
    private volatile int largest = 1;

    BatchCalls(Dispatcher<S> dispatcher, Supplier<Target<S>> targets) {
        this.dispatcher = dispatcher;
        this.targets = targets;
    }

    /** Returns the outcomes in order. Those after a failure may be null, and are left to the caller. */
    List<@Nullable Outcome> evaluate(List<S> states) {
        int count = states.size();
        int shares = (int) Math.max(1, Math.min(dispatcher.threads(), count * perState.nanos() / SHARED_NANOS));
        int size = Math.min(largest, (count + shares - 1) / shares);
        List<@Nullable Outcome> outcomes = new ArrayList<>(Collections.nCopies(count, null));
        dispatcher.forEach((count + size - 1) / size, shares > 1, piece -> {
            dispatcher.checkStop();
            int from = piece * size;
            List<Outcome> own = call(states.subList(from, Math.min(count, from + size)));
            IntStream.range(0, own.size()).forEach(k -> outcomes.set(from + k, own.get(k)));
        });
        return outcomes;
    }

    private List<Outcome> call(List<S> states) {
        Target<S> target = targets.get();
        long began = System.nanoTime();
        if (states.size() == 1) {
            Outcome outcome = Outcome.of(target::logDensity, states.get(0));
            time(1, System.nanoTime() - began);
            return List.of(outcome);
        }
        double[] values;
        try {
            values = target.batchLogDensity().orElseThrow().apply(states);
        } catch (RuntimeException | StackOverflowError | AssertionError | LinkageError e) {
            return untilFailure(target, states, e);
        }
        if (values.length != states.size()) {
            throw failure("gave " + values.length + " log densities for " + states.size() + " states", null);
        }
        time(states.size(), System.nanoTime() - began);
        return Arrays.stream(values).mapToObj(value -> new Outcome(value, null)).toList();
    }

    /** Finds the state at which a batch failed. If there is none, the batch method itself is at fault. */
    private List<Outcome> untilFailure(Target<S> target, List<S> states, Throwable ofBatch) {
        List<Outcome> outcomes = new ArrayList<>();
        for (S state : states) {
            dispatcher.checkStop();
            Outcome outcome = Outcome.of(target::logDensity, state);
            outcomes.add(outcome);
            if (outcome.failure() != null) {
                return outcomes;
            }
        }
        throw failure("failed on " + states.size() + " states, none of which fails alone: " + ofBatch, ofBatch);
    }

    private static SamplingException failure(String what, @Nullable Throwable cause) {
        return new SamplingException("the target's batch method " + what, cause, null);
    }

    private void time(int count, long nanos) {
        perState.add((double) nanos / count);
        if (count == 1 || nanos < dispatcher.nanosPerCall()) {
            dispatcher.timed(nanos);
        }
        double longest = Math.max(LONGEST_NANOS, 2 * dispatcher.nanosPerCall());
        if (nanos > 2 * longest) {
            largest = Math.max(1, count / 2);
        } else if (nanos < longest) {
            largest = Math.max(largest, 2 * count);
        }
    }
}
