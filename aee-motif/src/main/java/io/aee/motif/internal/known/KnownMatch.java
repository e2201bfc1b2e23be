package io.aee.motif.internal.known;

import io.aee.motif.internal.model.Counts;

/**
 * A known motif that resembles a found one.
 *
 * @param known the known motif
 * @param reverse whether it is its reverse complement that does
 * @param offset the found motif's column, from 0, under which it begins when so turned; negative if it begins earlier
 * @param pValue the probability that an unrelated motif of its width fits as well, at any offset and on either strand
 * @param qValue the false discovery rate of this match and all better ones
 */
public record KnownMatch(KnownMotif known, boolean reverse, int offset, double pValue, double qValue) {
    /** Returns whether it is more than chance. */
    public boolean significant() {
        return qValue <= FalseDiscovery.LEVEL;
    }

    /** Returns the known motif on the strand that matches. */
    public Counts aligned() {
        return reverse ? known.frequencies().reverseComplement() : known.frequencies();
    }
}
