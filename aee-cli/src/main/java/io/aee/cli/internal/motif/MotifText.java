package io.aee.cli.internal.motif;

import io.aee.cli.internal.terminal.ResultText;
import io.aee.cli.internal.terminal.TextTable;
import io.aee.motif.internal.analysis.Finding;
import io.aee.motif.internal.analysis.Material;
import io.aee.motif.internal.analysis.Results;
import io.aee.motif.internal.dna.Sequences;
import io.aee.motif.internal.formats.Decimals;
import io.aee.motif.internal.known.Enriched;
import io.aee.motif.internal.known.KnownMotif;
import io.aee.motif.internal.search.Motif;
import io.aee.report.Text;
import java.io.PrintWriter;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Prints an analysis's results. */
final class MotifText {
    private static final int MOST_ENRICHED = 5;
    private static final int LONGEST_NAME = 24;

    private MotifText() {}

    static void print(MotifFindings findings, PrintWriter out) {
        Results results = findings.results();
        printMaterial(results, out);
        if (!results.findings().isEmpty()) {
            printMotifs(results, out);
        }
        if (!results.material().known().isEmpty() && results.outcome().finished()) {
            printEnriched(results, out);
        }
        ResultText.printVerdict(findings.warnings(), out);
    }

    private static void printMaterial(Results results, PrintWriter out) {
        Material material = results.material();
        Sequences sequences = material.sequences();
        int controls = material.controls().map(Sequences::count).orElse(0);
        String against = switch (material.controlKind()) {
            case SHUFFLED -> "shuffled copies";
            case GENOME -> Text.count(controls, "GC-matched window") + " of the genome";
            case GIVEN -> Text.count(controls, "control");
        };
        out.println(Text.count(sequences.count(), material.fromPeaks() ? "peak" : "sequence") + ", "
                + Text.count(sequences.knownBases(), "base") + ", "
                + (results.bothStrands() ? "both strands" : "forward strand") + ", against " + against + ", seed "
                + results.seed());
        String masked = results.masked().entrySet().stream()
                .filter(cause -> cause.getValue() > 0)
                .map(cause -> Text.count(cause.getValue(), "base") + " in "
                        + cause.getKey().replace('_', ' '))
                .collect(Collectors.joining(", "));
        if (!masked.isEmpty()) {
            out.println("masked: " + masked);
        }
        if (!material.fromPeaks()) {
            material.placement().convention().ifPresent(how -> out.println("genome coordinates: " + how));
        }
        out.println();
    }

    private static void printMotifs(Results results, PrintWriter out) {
        boolean known = !results.material().known().isEmpty();
        TextTable table = new TextTable(row(
                known,
                "motif",
                "consensus",
                "best match",
                "sites",
                "sequences",
                "controls",
                "central p",
                "E-value",
                "significant"));
        for (Finding finding : results.findings()) {
            Motif motif = finding.motif();
            table.add(row(
                    known,
                    finding.id(),
                    finding.consensus(),
                    finding.named().map(match -> name(match.known())).orElse("-"),
                    Text.count(finding.sites()),
                    percent(finding.shares().sequences()),
                    percent(finding.shares().controls()),
                    Decimals.fromLog10(finding.centrality().log10PValue()),
                    Decimals.fromLog10(motif.log10EValue()),
                    judgement(motif)));
        }
        table.print(out);
        out.println("Sites are counted if their probability is above one half; sites.bed gives each one's"
                + (results.outcome().called() < results.findings().size()
                        ? " for motif-1, and candidates.bed for the others."
                        : "."));
        out.println();
    }

    private static String judgement(Motif motif) {
        if (!motif.significance().significant()) {
            return "no";
        }
        return motif.artefact().isPresent() ? "yes, artefact?" : motif.settled() ? "yes" : "yes, unsettled";
    }

    /** Leaves out the third cell, the best match, if no motifs are known. */
    private static String[] row(boolean known, String... cells) {
        return IntStream.range(0, cells.length)
                .filter(column -> known || column != 2)
                .mapToObj(column -> cells[column])
                .toArray(String[]::new);
    }

    private static void printEnriched(Results results, PrintWriter out) {
        List<Enriched> all = results.enriched();
        out.println("Enriched: " + Text.count(all.size()) + " of "
                + Text.count(results.material().known().size(), "known motif")
                + (all.size() > MOST_ENRICHED ? "; known.tsv has them all." : "."));
        if (!all.isEmpty()) {
            TextTable table = new TextTable("known motif", "consensus", "sequences", "controls", "q-value");
            all.stream()
                    .limit(MOST_ENRICHED)
                    .forEach(enriched -> table.add(
                            name(enriched.known()),
                            results.material()
                                    .fasta()
                                    .alphabet()
                                    .spell(enriched.known().consensus()),
                            percent(enriched.shares().sequences()),
                            percent(enriched.shares().controls()),
                            Decimals.fromLog10(enriched.log10QValue())));
            table.print(out);
        }
        out.println();
    }

    private static String name(KnownMotif known) {
        return known.name().length() <= LONGEST_NAME
                ? known.name()
                : known.name().substring(0, LONGEST_NAME - 3) + "...";
    }

    private static String percent(double share) {
        return Text.fixed(100 * share, 1) + "%";
    }
}
