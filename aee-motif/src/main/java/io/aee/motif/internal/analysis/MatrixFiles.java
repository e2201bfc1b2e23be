package io.aee.motif.internal.analysis;

import io.aee.motif.internal.background.MarkovChain;
import io.aee.motif.internal.dna.Alphabet;
import io.aee.motif.internal.dna.Bases;
import io.aee.motif.internal.dna.Sequences;
import io.aee.motif.internal.formats.Decimals;
import io.aee.motif.internal.known.Shares;
import io.aee.motif.internal.model.ScoreMatrix;
import io.aee.motif.internal.search.FoundMotif;
import java.io.IOException;
import java.io.Writer;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Writes motifs' matrices. */
final class MatrixFiles {

    /** No reader may see a zero, whose logarithm it would take. This is the least that six decimals show. */
    private static final double LEAST_PROBABILITY = 1e-6;

    private MatrixFiles() {}

    /** Writes MEME's minimal motif format. Some of its readers, Biopython among them, know only the alphabet of DNA. */
    static void writeMeme(Results results, Alphabet alphabet, Writer out) throws IOException {
        double[] composition = MarkovChain.fit(results.input().sequences(), 0, results.bothStrands())
                .composition();
        String letters = alphabet.spell("ACGT");
        out.write("MEME version 4\n\nALPHABET= " + letters + "\n\nstrands: " + (results.bothStrands() ? "+ -" : "+")
                + "\n\nBackground letter frequencies\n");
        out.write(IntStream.range(0, Bases.COUNT)
                        .mapToObj(base -> letters.charAt(base) + " " + Decimals.fixed(composition[base], 5))
                        .collect(Collectors.joining(" "))
                + "\n");
        for (AnnotatedMotif finding : results.findings()) {
            FoundMotif motif = finding.motif();
            out.write("\nMOTIF " + finding.id() + " " + finding.consensus() + "\n");
            out.write("letter-probability matrix: alength= 4 w= " + motif.width() + " nsites= " + weight(finding)
                    + " E= " + Decimals.fromLog10(motif.log10EValue()) + "\n");
            writeColumns(motif, " ", " ", out);
        }
    }

    /** Writes JASPAR's format of counts. Its readers know no U, and some no fractions. */
    static void writeJaspar(Results results, Writer out) throws IOException {
        for (AnnotatedMotif finding : results.findings()) {
            out.write(">" + finding.id() + "\t" + finding.consensus() + "\n");
            List<long[]> columns = finding.motif().matrix().stream()
                    .map(column -> wholeCounts(column, weight(finding)))
                    .toList();
            for (int base = 0; base < Bases.COUNT; base++) {
                out.write(Bases.letter(base) + "  [");
                for (long[] column : columns) {
                    String count = Long.toString(column[base]);
                    out.write(" ".repeat(Math.max(1, 7 - count.length())) + count);
                }
                out.write(" ]\n");
            }
        }
    }

    /** Writes HOMER's format, with the log odds that as many sequences reach as have a site. */
    static void writeHomer(Results results, Writer out) throws IOException {
        for (AnnotatedMotif finding : results.findings()) {
            FoundMotif motif = finding.motif();
            Sequences sequences = results.input().sequences();
            int score = Shares.threshold(
                    Math.max(1, motif.sequencesWithSite(sequences)),
                    ScoreMatrix.of(motif.probabilities(), new double[] {0.25, 0.25, 0.25, 0.25}, results.bothStrands()),
                    sequences);
            // Lowered by what rounding the scores can have added, so that the weakest site still passes.
            double threshold = (score - motif.width()) * Math.log(2) / ScoreMatrix.UNITS;
            out.write(">" + finding.consensus() + "\t" + finding.id() + "\t" + Decimals.fixed(threshold, 6) + "\t"
                    + Decimals.fixed(motif.significance().logEnrichment(), 6) + "\n");
            writeColumns(motif, "", "\t", out);
        }
    }

    private static void writeColumns(FoundMotif motif, String indent, String separator, Writer out) throws IOException {
        for (List<Double> column : motif.matrix()) {
            out.write(column.stream()
                    .map(p -> Decimals.fixed(Math.max(LEAST_PROBABILITY, p), 6))
                    .collect(Collectors.joining(separator, indent, "\n")));
        }
    }

    /** Shares out a total by the largest remainders, so that every column has the same sum. */
    static long[] wholeCounts(List<Double> column, long total) {
        long[] counts = column.stream().mapToLong(p -> (long) (p * total)).toArray();
        IntStream.range(0, Bases.COUNT)
                .boxed()
                .sorted(Comparator.comparingDouble(base -> counts[base] - column.get(base) * total))
                .limit(total - Arrays.stream(counts).sum())
                .toList()
                .forEach(base -> counts[base]++);
        return counts;
    }

    /** The number of sites. Readers round counts, and under 4 a column could vanish. */
    private static long weight(AnnotatedMotif finding) {
        return Math.max(Bases.COUNT, finding.sites());
    }
}
