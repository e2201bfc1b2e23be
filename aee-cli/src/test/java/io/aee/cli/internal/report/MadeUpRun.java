package io.aee.cli.internal.report;

import io.aee.core.job.NewFiles;
import io.aee.report.Report;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Writes run folders of any size, which no sampler could fill in the time that a test has. */
final class MadeUpRun {
    static final String HOSTILE = "</script><b>";

    private final Path folder;
    private final Map<String, Object> summary = new HashMap<>(Map.of("format", 1, "finished", true, "verdict", "ok"));
    private final Map<String, Object> details = new HashMap<>();
    private final SplittableRandom random = new SplittableRandom(1);

    MadeUpRun(Path folder) {
        this.folder = folder;
    }

    MadeUpRun with(String member, Object value) {
        summary.put(member, value);
        return this;
    }

    /** Adds two replicates' draws, in which every parameter is near its mode's index. */
    MadeUpRun withDraws(List<String> names, int draws, int modes) throws IOException {
        List<int[]> labels = new ArrayList<>();
        for (int replicate = 1; replicate <= 2; replicate++) {
            int[] mode = random.ints(draws, 0, modes).toArray();
            labels.add(mode);
            StringBuilder csv = new StringBuilder("# sampler = aee\nlp__" + ",x".repeat(names.size()) + "\n");
            for (int draw = 0; draw < draws; draw++) {
                csv.append(-random.nextInt(9));
                for (int i = 0; i < names.size(); i++) {
                    csv.append(',').append(mode[draw]).append('.').append(random.nextInt(100, 400));
                }
                csv.append('\n');
            }
            Files.writeString(folder.resolve("draws-" + replicate + ".csv"), csv);
        }
        details.put("draw_modes", labels);
        with(
                "parameters",
                names.stream()
                        .map(name -> numbers(Map.of("name", name), "mean mean_low mean_high sd q05 q50 q95 rhat"))
                        .toList());
        Map<String, Object> mode = Map.of(
                "location",
                increasing(Math.min(names.size(), 20)),
                "weight_by_replicate",
                increasing(2),
                "found_by",
                2);
        return with("modes", Collections.nCopies(modes, numbers(mode, "weight weight_low weight_high")));
    }

    MadeUpRun withLadder(int levels, int bounds, int times) {
        List<Map<String, Object>> rings = IntStream.rangeClosed(1, times)
                .mapToObj(time -> Map.<String, Object>of("iteration", 100 * time, "bounds", increasing(bounds)))
                .toList();
        Map<String, Object> histogram =
                Map.of("low", 0, "high", 1, "counts", random.ints(60, 0, 99).toArray());
        details.put("levels", Collections.nCopies(levels, Map.of("energy_histogram", histogram, "rings", rings)));
        Map<String, Object> level = Map.of("kernel", HOSTILE, "ring_bounds", increasing(bounds));
        return with(
                "levels", Collections.nCopies(levels, numbers(level, "temperature local_acceptance jump_acceptance")));
    }

    /** Adds a motif with one site in each sequence of 200 bases, among {@code stretches} fainter ones. */
    MadeUpRun withMotif(List<String> names, int stretches) throws IOException {
        StringBuilder sequences = new StringBuilder();
        StringBuilder sites = new StringBuilder();
        StringBuilder coverage = new StringBuilder();
        for (int i = 0; i < names.size(); i++) {
            long offset = 1000L * i;
            sequences.append(row(names.get(i), 200, "chr1", offset));
            sites.append(row("chr1", offset + 98, offset + 100, HOSTILE, 900, i % 2 == 0 ? "+" : "-"));
            for (int k = 0; k < stretches; k++) {
                coverage.append(row("chr1", offset + 3L * k, offset + 3L * k + 2, 0.2));
            }
            coverage.append(row("chr1", offset + 98, offset + 100, 0.9));
        }
        Files.writeString(folder.resolve("sequences.tsv"), sequences);
        Files.writeString(folder.resolve("sites.bed"), sites);
        Files.writeString(folder.resolve("coverage.bedgraph"), coverage);
        List<List<Double>> matrix = List.of(List.of(0.9, 0.1, 0.0, 0.0), List.of(0.0, 0.0, 1.0, 0.0));
        return with(
                "motifs",
                List.of(Map.of(
                        "id",
                        HOSTILE,
                        "consensus",
                        "AG",
                        "log10_e_value",
                        -1234.5,
                        "significant",
                        true,
                        "matrix",
                        matrix)));
    }

    /** Writes the folder, and returns its report. */
    Path report() {
        try (NewFiles files = new NewFiles(folder)) {
            files.json("summary.json", summary);
            files.json("details.json", details);
            files.commit();
        }
        return Report.write(folder);
    }

    static List<String> names(String stem, int count) {
        return IntStream.rangeClosed(1, count).mapToObj(i -> stem + i).toList();
    }

    private static String row(Object... cells) {
        return Arrays.stream(cells).map(String::valueOf).collect(Collectors.joining("\t", "", "\n"));
    }

    private double[] increasing(int count) {
        return random.doubles(count).sorted().toArray();
    }

    private Map<String, Object> numbers(Map<String, Object> others, String names) {
        Map<String, Object> json = new HashMap<>(others);
        for (String name : names.split(" ", -1)) {
            json.put(name, name.endsWith("low") ? 0.1 : 0.2 + 0.5 * random.nextDouble());
        }
        return json;
    }
}
