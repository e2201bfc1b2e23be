package io.aee.motif.internal.analysis;

import io.aee.motif.internal.discovery.Contrast;
import io.aee.motif.internal.dna.Sequences;
import io.aee.motif.internal.search.CalledSite;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;

/**
 * Whether a motif's sites gather at the centres of their sequences, as those of the factor that was pulled down do. It is
 * CentriMo's test (Bailey and Machanick 2012), for sequences of any lengths and with gaps.
 *
 * @param log10PValue the decimal logarithm of the p-value, corrected for the regions that were tried
 * @param region the central share of a sequence in which the excess is most significant
 * @param share the share of the sequences' best sites that lie there
 */
public record Centrality(double log10PValue, double region, double share) {
    /** With more than half, a partner that binds to either side would pass for central. */
    private static final double[] REGIONS = {0.05, 0.1, 0.15, 0.2, 0.3, 0.4, 0.5};

    /** Tests the likeliest site of each sequence against all the windows in which it might have been. */
    static Centrality of(List<CalledSite> sites, int width, Sequences searched) {
        // Among equally likely sites, the choice must not depend on where they lie.
        List<CalledSite> shuffled = new ArrayList<>(sites);
        Collections.shuffle(shuffled, new Random(0));
        Map<Integer, CalledSite> best = new HashMap<>();
        shuffled.forEach(site -> best.merge(
                searched.sequenceAt(site.start()),
                site,
                (old, other) -> other.probability() > old.probability() ? other : old));
        double[] ranks = best.values().stream()
                .mapToDouble(site -> rank(site.start(), width, searched))
                .toArray();
        Centrality strongest = new Centrality(0, 1, 1);
        for (double region : REGIONS) {
            int inside =
                    (int) Arrays.stream(ranks).filter(rank -> rank <= region).count();
            double log10 =
                    (Contrast.logTail(inside, ranks.length - inside, region) + Math.log(REGIONS.length)) / Math.log(10);
            if (log10 < strongest.log10PValue) {
                strongest = new Centrality(log10, region, (double) inside / ranks.length);
            }
        }
        return strongest;
    }

    /** Returns the share of its sequence's windows that are as near to the centre as this one, or nearer. */
    private static double rank(int start, int width, Sequences searched) {
        int sequence = searched.sequenceAt(start);
        int first = searched.start(sequence);
        int last = first + searched.length(sequence) - width;
        int distance = Math.abs(2 * start - first - last);
        int nearer = 0;
        int all = 0;
        for (int at = first; at <= last; at++) {
            if (searched.fits(at, width)) {
                all++;
                nearer += Math.abs(2 * at - first - last) <= distance ? 1 : 0;
            }
        }
        return (double) nearer / all;
    }
}
