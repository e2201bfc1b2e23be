package io.aee.api;

import java.util.Optional;

/**
 * One level of one replicate, as its kernel sees it. Its distribution has the log density {@code
 * point.logDensity(beta())}.
 *
 * @param <S> the type of state
 */
public interface Chain<S> extends Evaluator<S> {
    /** Returns the inverse temperature, in (0, 1]. It can change between steps while {@link #tuning}. */
    double beta();

    /** Returns whether the kernel may adapt. This is true during warm-up, and false ever after. */
    boolean tuning();

    /** Returns where the chain is. Jumps and other kernels move it between steps. */
    Point<S> current();

    /** Moves the chain. */
    void moveTo(Point<S> point);

    /** Returns the distribution that this level is tempered towards, which need not be the target's own reference. */
    default Optional<Reference<S>> reference() {
        return target().reference();
    }

    /** Reports that a Hamiltonian trajectory from the current state diverged. Those of the cold level reach the verdict. */
    default void diverged() {}

    /**
     * Enters a point in the run's means and probabilities with a weight, where an ordinary step has the weight 1. The
     * remaining steps of the mover's current call then give only draws. The weighted points of one call must stand for
     * the chain's distribution, and their total weight, which may be 0, must not depend on the state. A ladder that reweights its own levels ignores them.
     */
    default void weigh(Point<S> point, double weight) {}

    /**
     * Takes a Metropolis-Hastings step.
     *
     * @param proposal the proposed point
     * @param logHastings log q(proposal → current) - log q(current → proposal), which is 0 for a symmetric proposal
     * @return whether the chain moved
     */
    default boolean propose(Point<S> proposal, double logHastings) {
        double logRatio = proposal.logDensity(beta()) - current().logDensity(beta()) + logHastings;
        boolean accepted = logRatio >= 0 || logRatio > -random().nextExponential();
        if (accepted) {
            moveTo(proposal);
        }
        return accepted;
    }
}
