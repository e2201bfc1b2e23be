package io.aee.api;

import java.util.Optional;

/**
 * The move that a level makes when it does not try an equi-energy jump: the paper's P<sup>(k)</sup>.
 *
 * @param <S> the type of state
 */
public interface LocalKernel<S> extends Plugin {
    /** Returns the type of state that this kernel moves. */
    Class<S> stateType();

    /** Returns a new mover, for one chain. */
    Mover<S> newMover(Target<S> target);

    /** Returns why this kernel cannot move a target of the right state type, such as "it needs a gradient". */
    default Optional<String> objection(Target<S> target) {
        return Optional.empty();
    }

    /**
     * Returns whether this kernel knows a target only through its density and its domain. It then moves a declared model in
     * the coordinates that aee makes from the priors, which are exact at the bounds. Otherwise it gets the parameters
     * themselves.
     */
    default boolean movesAnyCoordinates() {
        return false;
    }

    /** Returns this kernel with the user's options applied. */
    default LocalKernel<S> configure(Options options) {
        return this;
    }
}
