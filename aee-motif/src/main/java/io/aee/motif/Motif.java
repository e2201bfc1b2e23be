package io.aee.motif;

import io.aee.core.Result;
import io.aee.motif.internal.analysis.AnalysisInput;
import io.aee.motif.internal.analysis.AnnotatedMotif;
import io.aee.motif.internal.formats.TrackFiles;
import java.util.List;
import java.util.Optional;

/** A motif that a search has found. */
public final class Motif {
    private final AnnotatedMotif finding;
    private final AnalysisInput input;

    Motif(AnnotatedMotif finding, AnalysisInput input) {
        this.finding = finding;
        this.input = input;
    }

    /** Returns its name in all files, such as {@code motif-1}. */
    public String id() {
        return finding.id();
    }

    /** Returns its consensus, in IUPAC letters. */
    public String consensus() {
        return finding.consensus();
    }

    /** Returns the probabilities of A, C, G and T in each column. */
    public List<List<Double>> matrix() {
        return finding.motif().matrix();
    }

    /** Returns its probable sites, as the BED files list them. */
    public List<Site> sites() {
        return new TrackFiles(input.sequences(), input.placement()).sites(finding.motif());
    }

    /** Returns the share of the sequences that have a site. */
    public double shareOfSequences() {
        return finding.shares().sequences();
    }

    /** Returns the share of the controls that have a window as good. */
    public double shareOfControls() {
        return finding.shares().controls();
    }

    /** Returns how many motifs as good are to be expected by chance. */
    public Probability eValue() {
        return new Probability(finding.motif().log10EValue());
    }

    /** Returns the p-value of its sites' crowding at the sequences' centres. */
    public Probability centralPValue() {
        return new Probability(finding.centrality().log10PValue());
    }

    /** Returns whether it is more than chance. */
    public boolean significant() {
        return finding.motif().significance().significant();
    }

    /** Returns whether its sites' probabilities have settled. */
    public boolean settled() {
        return finding.motif().settled();
    }

    /** Returns why it looks like no factor's motif, if it does. */
    public Optional<String> artefact() {
        return finding.motif().artefact();
    }

    /** Returns the known motifs that are most like it, best first. */
    public List<Match> matches() {
        return finding.matches().stream().map(Match::of).toList();
    }

    /** Returns the engine's result for its sites, once their sampling has begun. */
    public Optional<Result> run() {
        return finding.motif().run();
    }

    @Override
    public String toString() {
        return id() + " " + consensus() + ": " + finding.sites() + " sites, E-value " + eValue();
    }
}
