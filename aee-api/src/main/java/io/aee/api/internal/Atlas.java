package io.aee.api.internal;

import io.aee.api.Reference;
import io.aee.api.Target;
import io.aee.api.Warning;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;

/**
 * A fitted approximation of the target, such as a mixture proposal, with the list of its modes. It is immutable.
 *
 * @param <S> the type of state
 */
public interface Atlas<S> {
    /** Returns the modes. */
    List<Mode<S>> modes();

    /** Returns the index of the mode that a state belongs to, or -1 for one that is not listed. */
    int modeOf(S state);

    /**
     * Returns a distribution close to the target, against which the evidence is measured. Its draws need not all be
     * states that the target {@linkplain Target#allows allows}.
     */
    Reference<S> approximation();

    /** Returns an estimate of the share of the target's mass that lies in modes that no scout found. */
    double unseenMass();

    /** Returns whether the approximation is so good that the ladder is hardly needed to move between modes. */
    boolean fitsWell();

    /** Returns whether refining is unlikely to improve this atlas much more. */
    boolean settled();

    /**
     * Returns whether sampling gains by this atlas, once it is concluded. If not, it is dropped, and the ladder gets the
     * work that it would have without a survey.
     */
    default boolean worthUsing() {
        return true;
    }

    /** Returns what the survey has to tell the user. */
    List<Warning> warnings();

    /**
     * Returns the atlas that one replicate, counted from 0, works with. It lists the same modes, but its approximation may
     * have been fitted apart from the others', so that the replicates check each other. Even and odd replicates are
     * compared. Only one thread at a time uses the result.
     */
    default Atlas<S> forReplicate(int replicate) {
        return this;
    }

    /** Returns how a mode's weight follows from the shares of the draws that {@link #modeOf} gives to each mode. */
    default BasinShares basin(int mode) {
        return new BasinShares(Map.of(mode, 1.0), 0, mode);
    }

    /**
     * Returns maps of states that take modes to their {@linkplain BasinShares#relabelOf relabellings}, such as the exchange
     * of two labels. Each is its own inverse. With them, the draws of all relabellings give one set of estimates.
     */
    default List<UnaryOperator<S>> labelSwaps() {
        return List.of();
    }

    /** Returns those maps, for an atlas that needs the target to apply them. */
    default List<UnaryOperator<S>> labelSwaps(Target<S> target) {
        return labelSwaps();
    }

    /**
     * One mode.
     *
     * @param <S> the type of state
     * @param peak its highest point
     * @param weight the survey's rough estimate of its share of the mass
     * @param foundBy the number of scouts that found it on their own
     */
    record Mode<S>(S peak, double weight, int foundBy) {}
}
