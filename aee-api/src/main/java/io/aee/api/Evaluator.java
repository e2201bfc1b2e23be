package io.aee.api;

import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.random.RandomGenerator;

/**
 * A plugin's way to the target, on which every evaluation is counted and checked. It is valid only during the call that
 * it is passed to.
 *
 * @param <S> the type of state
 */
public interface Evaluator<S> {
    /** Returns the target, for what it offers beyond its density. This instance belongs to the calling thread. */
    Target<S> target();

    /** Returns the only source of randomness that the caller may use. */
    RandomGenerator random();

    /** Evaluates the target and its reference at a state, which must not be changed afterwards. */
    Point<S> evaluate(S state);

    /** The same by another function of the target's that returns its log density, such as one that also gives a gradient. */
    default Point<S> evaluate(S state, ToDoubleFunction<S> logDensity) {
        return evaluated(state, logDensity.applyAsDouble(state));
    }

    /**
     * Evaluates states that do not depend on each other, and returns their points in order. They may be shared among
     * threads or machines, or go to the target's {@linkplain Target#batchLogDensity batch method}. A state that the
     * target does not {@linkplain Target#allows allow} gets zero density.
     */
    default List<Point<S>> evaluateAll(List<S> states) {
        return states.stream()
                .map(state ->
                        target().allows(state) ? evaluate(state) : new Point<>(state, Double.NEGATIVE_INFINITY, 0))
                .toList();
    }

    /**
     * Does jobs that may run at the same time, and returns their results in order. Each must use only the evaluator
     * that it is given, and change nothing that another reads. The results do not depend on the number of threads.
     */
    default <T> List<T> inParallel(List<? extends Function<Evaluator<S>, T>> jobs) {
        return jobs.stream().map(job -> job.apply(this)).toList();
    }

    /** Counts as one evaluation a state whose log density the caller has worked out itself, say by an update. */
    Point<S> evaluated(S state, double logTarget);

    /**
     * Abandons the work, by an exception that the caller lets pass, if the run has been told to stop. Every evaluation
     * does this too, so only a long computation without any need call it.
     */
    default void checkStop() {}
}
