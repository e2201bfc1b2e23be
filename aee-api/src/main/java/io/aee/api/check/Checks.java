package io.aee.api.check;

import io.aee.api.BadInputException;
import io.aee.api.LocalKernel;
import io.aee.api.Mover;
import io.aee.api.RingStrategy;
import io.aee.api.SelectionFunction;
import io.aee.api.Target;
import java.util.List;
import java.util.function.Function;
import java.util.random.RandomGenerator;

/**
 * Finds mistakes in plugins. In a test, with any framework:
 *
 * <pre>{@code
 * Checks.target(new Bumps()).assertPassed();
 * Checks.kernel(new MyKernel(), new Bumps()).assertPassed();
 * }</pre>
 *
 * <p>The checks are seeded. A statistical one fails only at six standard errors, which a right plugin reaches about
 * once in a million reports. What a plugin throws becomes a failed check.
 */
public final class Checks {
    private Checks() {}

    /**
     * Checks that a target has a start, is deterministic and thread-safe, leaves its argument alone, and agrees with its
     * own names, codec, gradient and reference. It is tried on its starts and its reference's draws.
     */
    public static <S> Report target(Target<S> target) {
        return TargetChecks.run(target, starts -> List.of());
    }

    /** Checks a target as {@link #target(Target)} does, and also on the states that a kernel visits. */
    public static <S> Report target(Target<S> target, LocalKernel<S> explorer) {
        return TargetChecks.run(target, starts -> KernelUnderTest.statesVisited(explorer, target, starts));
    }

    /**
     * Checks that a kernel moves, keeps to the rules of a {@link Mover}, survives saving, and leaves the target's levels
     * invariant. The last is tried at four temperatures, against moves that are known to be right. It says how small an
     * error it could have missed, and is undecided if the chains mix too slowly to show any.
     */
    public static <S> Report kernel(LocalKernel<S> kernel, Target<S> target) {
        return KernelChecks.run(kernel, target, subject -> Invariance.withOwnDraws(subject));
    }

    /**
     * Checks a kernel as {@link #kernel(LocalKernel, Target)} does, but with the caller's exact draws.
     *
     * @param beta an inverse temperature in (0, 1]
     * @param exactDraw draws independently from that level: reference<sup>1-β</sup> target<sup>β</sup>
     */
    public static <S> Report kernel(
            LocalKernel<S> kernel, Target<S> target, double beta, Function<RandomGenerator, S> exactDraw) {
        if (!(beta > 0 && beta <= 1)) {
            throw new BadInputException("an inverse temperature must be above 0 and at most 1, not " + beta);
        }
        return KernelChecks.run(kernel, target, subject -> Invariance.withGivenDraws(subject, beta, exactDraw));
    }

    /** Checks that a ring strategy's bounds are in order, also with ties, settle down, and survive saving. */
    public static Report rings(RingStrategy rings) {
        return RingChecks.strategy(rings);
    }

    /** Checks that a selection function is 1 inside a ring, and outside it lies in [0, 1] and never rises again. */
    public static Report selection(SelectionFunction selection) {
        return RingChecks.selection(selection);
    }
}
