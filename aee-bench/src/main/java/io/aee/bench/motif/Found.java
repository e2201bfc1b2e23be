package io.aee.bench.motif;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.aee.bench.Scratch;
import io.aee.cli.Main;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * What {@code aee motif} wrote about its top motif.
 *
 * @param consensus its consensus
 * @param significant whether it is significant
 * @param matrix its columns
 * @param sites its sites
 * @param sitesOfEach the sites of every motif
 * @param summary all of {@code summary.json}
 * @param reliable whether the verdict was ok
 */
record Found(
        String consensus,
        boolean significant,
        List<double[]> matrix,
        List<Scores.Interval> sites,
        List<List<Scores.Interval>> sitesOfEach,
        JsonNode summary,
        boolean reliable) {
    /** Runs the command in this JVM. */
    static Found in(Path fasta, int seed, String... options) {
        try (Scratch scratch = new Scratch()) {
            Path out = scratch.resolve("run");
            StringWriter log = new StringWriter();
            String[] args = Stream.concat(
                            Stream.of(
                                    "motif",
                                    fasta.toString(),
                                    "--quiet",
                                    "--threads=1",
                                    "--seed=" + seed,
                                    "--out=" + out),
                            Stream.of(options))
                    .toArray(String[]::new);
            if (Main.run(new PrintWriter(log), new PrintWriter(log), args) != 0) {
                throw new IllegalStateException(log.toString());
            }
            return read(out);
        }
    }

    static Found read(Path run) {
        try {
            ObjectMapper mapper = new ObjectMapper();
            JsonNode summary = mapper.readTree(run.resolve("summary.json").toFile());
            JsonNode top = summary.get("motifs").get(0);
            List<List<Scores.Interval>> sites = IntStream.range(
                            0, summary.get("motifs").size())
                    .mapToObj(motif -> Scores.readBed(run.resolve("sites.bed"), "\tmotif-" + (motif + 1) + "\t"))
                    .toList();
            return new Found(
                    top.get("consensus").asText(),
                    top.get("significant").asBoolean(),
                    List.of(mapper.treeToValue(top.get("matrix"), double[][].class)),
                    sites.get(0),
                    sites,
                    summary,
                    summary.get("verdict").asText().equals("ok"));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
