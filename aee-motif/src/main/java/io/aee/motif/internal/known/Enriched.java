package io.aee.motif.internal.known;

import io.aee.motif.internal.background.MarkovChain;
import io.aee.motif.internal.discovery.Contrast;
import io.aee.motif.internal.dna.Sequences;
import io.aee.motif.internal.model.ScoreMatrix;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * A known motif with more sites in the sequences than in the controls.
 *
 * @param known the motif
 * @param log10PValue the decimal logarithm of the p-value
 * @param log10QValue that of the q-value
 * @param shares how many sequences and controls have a site, at the threshold that tells them apart best
 */
public record Enriched(KnownMotif known, double log10PValue, double log10QValue, Shares shares) {
    /** Tests a database's motifs, and returns the significant ones, most significant first. */
    public static List<Enriched> among(List<KnownMotif> database, Contrast contrast, Sequences sequences) {
        boolean bothStrands = contrast.primary().dna().bothStrands();
        Sequences controls = contrast.control().sequences();
        double[] background = MarkovChain.fit(controls, 0, bothStrands).composition();
        Function<KnownMotif, ScoreMatrix> scores =
                known -> known.scores(background, KnownMotif.USUAL_PSEUDOCOUNT, bothStrands);
        List<Contrast.Enrichment> tests =
                database.stream().map(scores).map(contrast::enrichment).toList();
        double[] logQValues = FalseDiscovery.logQValues(
                tests.stream().mapToDouble(Contrast.Enrichment::logPValue).toArray());
        return IntStream.range(0, tests.size())
                .filter(i -> logQValues[i] <= Math.log(FalseDiscovery.LEVEL))
                .mapToObj(i -> new Enriched(
                        database.get(i),
                        tests.get(i).logPValue() / Math.log(10),
                        logQValues[i] / Math.log(10),
                        Shares.at(tests.get(i).threshold(), scores.apply(database.get(i)), sequences, controls)))
                .sorted(Comparator.comparingDouble(Enriched::log10PValue))
                .toList();
    }
}
