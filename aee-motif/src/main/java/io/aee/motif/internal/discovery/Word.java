package io.aee.motif.internal.discovery;

import io.aee.motif.internal.dna.Bases;
import io.aee.motif.internal.dna.Sequences;
import io.aee.motif.internal.model.Counts;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A word, or two half-words with a spacer between them, from which a run of EM can start.
 *
 * @param bases the code of each base, and a gap for any base
 * @param sites how many sites to expect
 */
record Word(List<Integer> bases, double sites) {
    /** Counts for one base of a word. They make it about 2 to 1 on, so that near misses are found at the first step. */
    private static final double TRUST = 3;

    /** A motif explains a word if it makes the word this much likelier than chance, in nats for each base. */
    private static final double EXPLAINED = 0.6;

    /** Returns the word at a position. */
    static Word at(Sequences sequences, int start, int width, double sites) {
        return new Word(
                IntStream.range(start, start + width).mapToObj(sequences::base).toList(), sites);
    }

    PointEstimate toEstimate(double iota) {
        double[] cells = new double[bases.size() * Bases.COUNT];
        for (int column = 0; column < bases.size(); column++) {
            if (bases.get(column) != Bases.GAP) {
                cells[column * Bases.COUNT + bases.get(column)] = 2 * TRUST * iota;
            }
        }
        return new PointEstimate(new Counts(cells), sites, false);
    }

    /** Returns whether the word, on either strand and overhanging or not, is a likely piece of a motif. */
    boolean isPartOf(double[] matrix) {
        int width = matrix.length / Bases.COUNT;
        double needed =
                EXPLAINED * bases.stream().filter(base -> base != Bases.GAP).count();
        for (int offset = 1 - bases.size(); offset < width; offset++) {
            double forward = 1;
            double reverse = 1;
            for (int i = Math.max(0, -offset); i < Math.min(bases.size(), width - offset); i++) {
                if (bases.get(i) != Bases.GAP) {
                    int cell = (offset + i) * Bases.COUNT + bases.get(i);
                    forward *= Bases.COUNT * matrix[cell];
                    reverse *= Bases.COUNT * matrix[matrix.length - 1 - cell];
                }
            }
            if (Math.log(Math.max(forward, reverse)) > needed) {
                return true;
            }
        }
        return false;
    }
}
