package io.aee.api.internal;

import io.aee.api.Evaluator;
import io.aee.api.Point;
import io.aee.api.Stateful;
import java.util.List;

/**
 * A mode search, such as multi-start optimisation, which later also gathers draws for the fit. It is one replicate's
 * share of a {@link Surveyor}'s work, done a block at a time.
 *
 * @param <S> the type of state
 */
public interface Scout<S> extends Stateful {
    /**
     * Looks for modes.
     *
     * @param seen for each of this replicate's levels, coldest first, states that it visited in the last block
     * @param evaluator the way to the target
     * @param budget the evaluations to spend; a task that is under way may run over, at the cost of later calls
     * @param limit the evaluations that must not be exceeded
     */
    void search(List<List<Point<S>>> seen, Evaluator<S> evaluator, long budget, long limit);

    /** Returns whether the search is still turning up modes that matter, so that it should go on. */
    boolean stillFinding();

    /** Studies the shapes and weights of the atlas's modes, within {@code budget} evaluations. */
    void refine(Atlas<S> atlas, Evaluator<S> evaluator, long budget);

    /** Shows, before each call of {@link #refine}, states that this replicate's levels lately visited, coldest first. */
    default void observe(List<List<Point<S>>> seen) {}
}
