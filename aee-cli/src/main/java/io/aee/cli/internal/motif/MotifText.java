package io.aee.cli.internal.motif;

import io.aee.cli.internal.terminal.ResultText;
import io.aee.cli.internal.terminal.Text;
import io.aee.cli.internal.terminal.TextTable;
import io.aee.motif.internal.dna.Sequences;
import io.aee.motif.internal.formats.Decimals;
import io.aee.motif.internal.search.Motif;
import io.aee.motif.internal.search.Outcome;
import io.aee.motif.internal.search.Query;
import java.io.PrintWriter;
import java.util.List;

/** Prints a search's outcome. */
final class MotifText {
    private MotifText() {}

    static void print(MotifFindings findings, PrintWriter out) {
        Query query = findings.subject().query();
        Sequences sequences = query.sequences();
        out.println(Text.count(sequences.count(), "sequence") + ", " + Text.count(sequences.knownBases(), "base") + ", "
                + (query.bothStrands() ? "both strands" : "forward strand") + ", against "
                + query.controls()
                        .map(controls -> Text.count(controls.count(), "control"))
                        .orElse("shuffled copies")
                + ", seed " + findings.subject().seed());
        findings.subject().placement().convention().ifPresent(how -> out.println("genome coordinates: " + how));
        out.println();
        List<Motif> motifs = findings.outcome().motifs();
        if (!motifs.isEmpty()) {
            TextTable table =
                    new TextTable("motif", "consensus", "width", "sites", "sequences", "E-value", "significant");
            for (int i = 0; i < motifs.size(); i++) {
                Motif motif = motifs.get(i);
                table.add(
                        Outcome.id(i),
                        motif.counts().consensus(),
                        Text.count(motif.width()),
                        Text.count(motif.sites().size()),
                        Text.count(motif.sequencesWithSite(sequences)),
                        Decimals.fromLog10(motif.log10EValue()),
                        motif.significance().significant() ? "yes" : "no");
            }
            table.print(out);
            out.println("Sites are counted if their probability is above one half; sites.bed gives each one's.");
            out.println();
        }
        ResultText.printVerdict(findings.warnings(), out);
    }
}
