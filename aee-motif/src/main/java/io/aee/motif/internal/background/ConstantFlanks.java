package io.aee.motif.internal.background;

import io.aee.motif.internal.dna.Bases;
import io.aee.motif.internal.dna.Sequences;
import java.util.BitSet;

/**
 * The bases with which nearly all sequences begin or end: the primers of SELEX reads, or an adapter.
 *
 * @param head the shared beginning, or nothing
 * @param tail the shared end, or nothing
 */
public record ConstantFlanks(String head, String tail) {
    /** No flanks. */
    public static final ConstantFlanks NONE = new ConstantFlanks("", "");

    /** Primers are longer than this. Anything shorter might be the motif, in sequences that were cut at it. */
    private static final int SHORTEST = 14;

    /** The share of the sequences that must have a flank's base, which leaves room for reading errors. */
    private static final double AGREEMENT = 0.8;

    /** Fewer sequences may share their ends by being homologous. */
    private static final int FEWEST_SEQUENCES = 8;

    /** Returns the flanks, unless they would leave no room for a site of this width. */
    public static ConstantFlanks of(Sequences sequences, int width) {
        ConstantFlanks flanks = new ConstantFlanks(
                shared(sequences, true),
                new StringBuilder(shared(sequences, false)).reverse().toString());
        int left = sequences.masked(flanks.positions(sequences)).windows(width);
        return sequences.count() >= FEWEST_SEQUENCES && left >= sequences.count() ? flanks : NONE;
    }

    /** Returns the shared bases from one end inwards. */
    private static String shared(Sequences sequences, boolean head) {
        StringBuilder bases = new StringBuilder();
        for (int depth = 0; depth == bases.length(); depth++) {
            int[] counts = new int[Bases.COUNT + 1];
            for (int i = 0; i < sequences.count(); i++) {
                if (depth < sequences.length(i)) {
                    counts[sequences.base(sequences.start(i) + (head ? depth : sequences.length(i) - 1 - depth))]++;
                }
            }
            for (int base = 0; base < Bases.COUNT; base++) {
                if (counts[base] >= AGREEMENT * sequences.count()) {
                    bases.append(Bases.letter(base));
                }
            }
        }
        return bases.length() < SHORTEST ? "" : bases.toString();
    }

    /** Returns the positions of the flanks in every sequence. */
    public BitSet positions(Sequences sequences) {
        BitSet positions = new BitSet();
        for (int i = 0; i < sequences.count(); i++) {
            int start = sequences.start(i);
            int length = sequences.length(i);
            positions.set(start, start + Math.min(head.length(), length));
            positions.set(start + Math.max(0, length - tail.length()), start + length);
        }
        return positions;
    }
}
