package io.aee.motif.internal.search;

import io.aee.motif.internal.discovery.Significance;
import io.aee.motif.internal.dna.Bases;
import io.aee.motif.internal.dna.Sequences;
import io.aee.motif.internal.model.Counts;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * One motif that was found.
 *
 * @param counts the expected counts of its sites' bases
 *
 * @param significance how sure it is
 * @param sites its probable sites, in rising order
 */
public record Motif(Counts counts, Significance significance, List<Site> sites) {
    /** Keeps every probability above zero, as programs that scan with the matrix need, and changes little else. */
    private static final double PSEUDOCOUNT = 0.01;

    /** Returns the width. */
    public int width() {
        return counts.width();
    }

    /** Returns the probabilities of A, C, G and T in each column. */
    public List<List<Double>> matrix() {
        double[] cells = counts.mean(PSEUDOCOUNT);
        return IntStream.range(0, width())
                .mapToObj(column -> Arrays.stream(cells, column * Bases.COUNT, (column + 1) * Bases.COUNT)
                        .boxed()
                        .toList())
                .toList();
    }

    /** Returns how many of the sequences hold a site. */
    public long sequencesWithSite(Sequences sequences) {
        return sites.stream()
                .mapToInt(site -> sequences.sequenceAt(site.start()))
                .distinct()
                .count();
    }

    /** Returns the E-value's decimal logarithm, which unlike the E-value itself cannot underflow. */
    public double log10EValue() {
        return significance.logEValue() / Math.log(10);
    }
}
