package io.aee.api;

import java.util.List;

/**
 * An immutable map of a target's modes.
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

    /** Returns what the survey has to tell the user. */
    List<Warning> warnings();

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
