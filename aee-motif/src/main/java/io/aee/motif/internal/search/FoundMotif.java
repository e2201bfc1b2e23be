package io.aee.motif.internal.search;

import io.aee.api.Warning;
import io.aee.core.Result;
import io.aee.motif.internal.discovery.Significance;
import io.aee.motif.internal.dna.Sequences;
import io.aee.motif.internal.model.Counts;
import io.aee.motif.internal.model.SiteModel;
import java.util.List;
import java.util.Optional;

/**
 * One motif that was found.
 *
 * @param counts the expected counts of its sites' bases
 * @param siteModel the model under which it was found
 * @param significance how sure it is
 * @param sites its probable sites, in rising order
 * @param artefact why it looks like no factor's motif, if it does
 * @param run the engine's result for it, once its sampling has begun
 */
public record FoundMotif(
        Counts counts,
        SiteModel siteModel,
        Significance significance,
        List<CalledSite> sites,
        Optional<String> artefact,
        Optional<Result> run) {
    /** Keeps every probability above zero, as programs that scan with the matrix need, and changes little else. */
    private static final double PSEUDOCOUNT = 0.01;

    /** Returns the width. */
    public int width() {
        return counts.width();
    }

    /** Returns the probabilities of the bases, laid out like the counts. */
    public double[] probabilities() {
        return counts.mean(PSEUDOCOUNT);
    }

    /** Returns the probabilities of A, C, G and T in each column. */
    public List<List<Double>> matrix() {
        return Counts.columnsOf(probabilities());
    }

    /** Returns how many of the sequences hold a site. */
    public int sequencesWithSite(Sequences sequences) {
        return (int) sites.stream()
                .mapToInt(site -> sequences.sequenceAt(site.start()))
                .distinct()
                .count();
    }

    /** Returns the E-value's decimal logarithm, which unlike the E-value itself cannot underflow. */
    public double log10EValue() {
        return significance.logEValue() / Math.log(10);
    }

    /** Returns whether its sites' probabilities have settled. */
    public boolean settled() {
        return run.filter(result -> result.finished()
                        && SearchWarnings.relevant(result, false).noneMatch(Warning::severe))
                .isPresent();
    }
}
