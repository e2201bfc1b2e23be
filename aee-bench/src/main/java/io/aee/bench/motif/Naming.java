package io.aee.bench.motif;

import com.fasterxml.jackson.databind.JsonNode;
import io.aee.bench.MarkdownTable;
import io.aee.motif.KnownMotifs;
import io.aee.motif.Match;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;

/** Whether motifs get the right names, and how often one gets a name that it should not. */
final class Naming {
    private Naming() {}

    static void print(Path data, Path known) {
        MarkdownTable names = MarkdownTable.start(
                "Names",
                "With --known and no other option.",
                "data",
                "motifs, by their best match",
                "most enriched",
                "verdict ok");
        for (String set : Accuracy.CHIP_SETS) {
            Found found = Found.in(Accuracy.fasta(data, set), 1, "--known=" + known);
            List<String> best = new ArrayList<>();
            for (JsonNode motif : found.summary().get("motifs")) {
                JsonNode match = motif.get("matches").get(0);
                best.add(
                        match.get("significant").asBoolean() ? match.get("name").asText() : "none");
            }
            names.row(
                    set,
                    String.join(", ", best),
                    found.summary().at("/known/enriched/0/name").asText(),
                    found.reliable());
        }
        calibration(KnownMotifs.read(known));
    }

    private static void calibration(KnownMotifs database) {
        MarkdownTable table = MarkdownTable.start(
                "False matches",
                "Each known motif is a query against all, with the bases of each column permuted at random.",
                "queries",
                "with q at most 0.05",
                "pairs with p at most 0.01");
        Random random = new Random(1);
        int named = 0;
        long low = 0;
        for (int known = 0; known < database.size(); known++) {
            List<List<Double>> matrix = new ArrayList<>();
            for (List<Double> column : database.matrix(known)) {
                List<Double> permuted = new ArrayList<>(column);
                Collections.shuffle(permuted, random);
                matrix.add(permuted);
            }
            List<Match> matches = database.matches(matrix);
            named += matches.get(0).significant() ? 1 : 0;
            low += matches.stream().filter(match -> match.pValue() <= 0.01).count();
        }
        double queries = database.size();
        table.row(
                database.size(),
                MarkdownTable.percent(named / queries),
                MarkdownTable.percent(low / queries / queries));
    }
}
