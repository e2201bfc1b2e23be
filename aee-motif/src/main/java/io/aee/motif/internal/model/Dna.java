package io.aee.motif.internal.model;

import io.aee.motif.internal.background.Background;
import io.aee.motif.internal.dna.Sequences;
import java.util.BitSet;

/**
 * The data as a model sees them.
 *
 * @param sequences the sequences, with gaps wherever no site may lie
 * @param background their probabilities where there is no site
 * @param bothStrands whether a site may lie on the reverse strand too
 */
public record Dna(Sequences sequences, Background background, boolean bothStrands) {
    /** Returns the same data with no room for sites at the given positions. */
    public Dna masked(BitSet positions) {
        return new Dna(sequences.masked(positions), background, bothStrands);
    }
}
