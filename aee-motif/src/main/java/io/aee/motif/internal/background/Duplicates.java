package io.aee.motif.internal.background;

import io.aee.motif.internal.dna.Bases;
import io.aee.motif.internal.dna.Sequences;
import java.util.BitSet;
import java.util.SplittableRandom;

/**
 * Finds long stretches that have been seen before, on either strand: overlapping peaks, homologous genes, transposons. Any
 * window of them would pass for a perfect motif.
 */
public final class Duplicates {
    /** One stretch in this many is looked up, chosen by its content so that all its copies are too. It saves memory. */
    private static final int SPARSITY = 4;

    /** Rolling hashes of the two strands, by the rotations of ntHash, with an arbitrary number for each base. */
    private static final long[] KEYS =
            new SplittableRandom(0).longs(Bases.COUNT).toArray();

    private Duplicates() {}

    /** Returns the positions in stretches of this length, at most 63, that also stand earlier in the sequences. */
    public static BitSet find(Sequences sequences, int length) {
        BitSet copies = new BitSet();
        long[] seen = new long[4 * Integer.highestOneBit(sequences.positions() / SPARSITY + 64)];
        int room = seen.length - 1;
        for (int run = 0; run < sequences.runs(); run++) {
            long forward = 0;
            long reverse = 0;
            for (int at = sequences.runStart(run); at < sequences.runEnd(run); at++) {
                int base = sequences.base(at);
                forward = Long.rotateLeft(forward, 1) ^ KEYS[base];
                reverse = Long.rotateRight(reverse, 1) ^ Long.rotateLeft(KEYS[Bases.complement(base)], length - 1);
                int start = at + 1 - length;
                if (start > sequences.runStart(run)) {
                    int leaving = sequences.base(start - 1);
                    forward ^= Long.rotateLeft(KEYS[leaving], length);
                    reverse ^= Long.rotateRight(KEYS[Bases.complement(leaving)], 1);
                }
                long hash = forward + reverse;
                if (start >= sequences.runStart(run) && hash % SPARSITY == 0 && room > 0) {
                    if (add(seen, hash)) {
                        room--;
                    } else {
                        copies.set(start, at + 1);
                    }
                }
            }
        }
        return copies;
    }

    /** Adds to an open hash table that has a free slot, and returns whether the hash was new. */
    private static boolean add(long[] table, long hash) {
        int slot = (int) (hash >>> Integer.SIZE) & (table.length - 1);
        while (table[slot] != 0 && table[slot] != hash) {
            slot = (slot + 1) & (table.length - 1);
        }
        boolean fresh = table[slot] == 0;
        table[slot] = hash;
        return fresh;
    }
}
