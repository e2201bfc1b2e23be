package io.aee.cli.internal.motif;

import io.aee.cli.internal.terminal.ResultText;
import io.aee.cli.internal.terminal.TextTable;
import io.aee.motif.Match;
import io.aee.motif.Motif;
import io.aee.motif.Motifs;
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

    static void print(Motifs found, PrintWriter out) {
        printSearched(found, out);
        if (!found.motifs().isEmpty()) {
            printMotifs(found, out);
        }
        if (found.searched().knownMotifs() > 0 && found.finished()) {
            printEnriched(found, out);
        }
        ResultText.printVerdict(found.warnings(), out);
    }

    private static void printSearched(Motifs found, PrintWriter out) {
        Motifs.Searched searched = found.searched();
        String against = switch (searched.controlKind()) {
            case "shuffled" -> "shuffled copies";
            case "genome" -> Text.count(searched.controls(), "GC-matched window") + " of the genome";
            default -> Text.count(searched.controls(), "control");
        };
        out.println(Text.count(searched.sequences(), searched.fromPeaks() ? "peak" : "sequence") + ", "
                + Text.count(searched.bases(), "base") + ", "
                + (searched.bothStrands() ? "both strands" : "forward strand") + ", against " + against + ", seed "
                + found.seed());
        String masked = searched.masked().entrySet().stream()
                .filter(cause -> cause.getValue() > 0)
                .map(cause -> Text.count(cause.getValue(), "base") + " in "
                        + cause.getKey().replace('_', ' '))
                .collect(Collectors.joining(", "));
        if (!masked.isEmpty()) {
            out.println("masked: " + masked);
        }
        if (!searched.fromPeaks()) {
            searched.coordinates().ifPresent(how -> out.println("genome coordinates: " + how));
        }
        out.println();
    }

    private static void printMotifs(Motifs found, PrintWriter out) {
        boolean known = found.searched().knownMotifs() > 0;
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
        for (Motif motif : found.motifs()) {
            table.add(row(
                    known,
                    motif.id(),
                    motif.consensus(),
                    motif.matches().stream()
                            .findFirst()
                            .filter(Match::significant)
                            .map(match -> shortened(match.name()))
                            .orElse("-"),
                    Text.count(motif.sites().size()),
                    percent(motif.shareOfSequences()),
                    percent(motif.shareOfControls()),
                    motif.centralPValue().toString(),
                    motif.eValue().toString(),
                    judgement(motif)));
        }
        table.print(out);
        out.println("Sites are counted if their probability is above one half; sites.bed gives each one's"
                + (found.called() < found.motifs().size() ? " for motif-1, and candidates.bed for the others." : "."));
        out.println();
    }

    private static String judgement(Motif motif) {
        if (!motif.significant()) {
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

    private static void printEnriched(Motifs found, PrintWriter out) {
        List<Motifs.Enriched> all = found.enriched();
        out.println("Enriched: " + Text.count(all.size()) + " of "
                + Text.count(found.searched().knownMotifs(), "known motif")
                + (all.size() > MOST_ENRICHED ? "; known.tsv has them all." : "."));
        if (!all.isEmpty()) {
            TextTable table = new TextTable("known motif", "consensus", "sequences", "controls", "q-value");
            all.stream()
                    .limit(MOST_ENRICHED)
                    .forEach(enriched -> table.add(
                            shortened(enriched.name()),
                            enriched.consensus(),
                            percent(enriched.shareOfSequences()),
                            percent(enriched.shareOfControls()),
                            enriched.qValue().toString()));
            table.print(out);
        }
        out.println();
    }

    private static String shortened(String name) {
        return name.length() <= LONGEST_NAME ? name : name.substring(0, LONGEST_NAME - 3) + "...";
    }

    private static String percent(double share) {
        return Text.fixed(100 * share, 1) + "%";
    }
}
