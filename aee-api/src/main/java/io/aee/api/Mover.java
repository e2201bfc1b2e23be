package io.aee.api;

import java.util.List;
import java.util.Map;

/**
 * A Markov transition kernel for one chain, with its adaptation state. One thread calls it at a time. When the warm-up
 * adds a level, that level's mover is restored from its nearest neighbour's.
 *
 * @param <S> the type of state
 */
@FunctionalInterface
public interface Mover<S> extends Stateful {
    /** Takes one step that leaves the chain's distribution invariant. */
    void step(Chain<S> chain);

    /**
     * Takes from one to {@code most} steps, between which nothing else moves the chain, and returns how many. That lets
     * their proposals be evaluated as one batch. The state after each step must have the chain's distribution if the
     * first has, and the number of steps must not depend on the state.
     *
     * @param stepped to be run after each step
     */
    default int steps(Chain<S> chain, int most, Runnable stepped) {
        step(chain);
        stepped.run();
        return 1;
    }

    /** Returns what has been adapted, such as a step size, for the run's record of its settings. */
    default Map<String, Double> tuned() {
        return Map.of();
    }

    /** Returns what this mover has to tell the user. Those of the cold level are passed on, once for each code. */
    default List<Warning> warnings() {
        return List.of();
    }
}
