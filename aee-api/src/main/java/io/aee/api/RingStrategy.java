package io.aee.api;

/** Decides where the energy axis is cut into rings: the paper's bounds ξ. */
public interface RingStrategy extends Plugin {
    /** Returns new bounds, for one level of one replicate, that aim at this number of rings. */
    RingBounds newBounds(int rings);

    /**
     * Returns whether the bounds follow the energies. If they do, a ring that holds no state is merged with its
     * neighbour. If they do not, it blocks all jumps until it holds one, as in the paper.
     */
    default boolean adaptive() {
        return true;
    }

    /** Returns this strategy with the user's options applied. */
    default RingStrategy configure(Options options) {
        return this;
    }
}
