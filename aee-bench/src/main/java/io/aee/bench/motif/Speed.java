package io.aee.bench.motif;

import io.aee.bench.MarkdownTable;
import io.aee.bench.Processes;
import io.aee.bench.Scratch;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** Times whole processes, JVM start-up included. */
final class Speed {
    /** The widths of the known motifs, without their featureless flanks. */
    private static final Map<String, Integer> WIDTHS = new TreeMap<>(Map.of("ctcf", 19, "gabpa", 11));

    private static final int PEAK_LENGTH = 200;

    private Speed() {}

    static void besideElph(Path data, int seeds) {
        MarkdownTable table = MarkdownTable.start(
                "Speed beside ELPH",
                "CPU seconds of the whole process, medians of " + seeds + " runs in turn. ELPH is `elph FILE LEN=W`.",
                "data",
                "W",
                "ELPH",
                "aee --width W",
                "ratio",
                "aee, no options",
                "ratio");
        WIDTHS.forEach((set, width) -> {
            Path file = Accuracy.fasta(data, set);
            List<double[]> runs = IntStream.rangeClosed(1, seeds)
                    .mapToObj(seed -> new double[] {
                        Processes.run(List.of("elph", file.toString(), "LEN=" + width))
                                .cpuSeconds(),
                        cpuSeconds(file, "--seed=" + seed, "--width=" + width),
                        cpuSeconds(file, "--seed=" + seed)
                    })
                    .toList();
            double elph = Scores.median(runs, times -> times[0]);
            double given = Scores.median(runs, times -> times[1]);
            double open = Scores.median(runs, times -> times[2]);
            table.row(set, width, elph, given, given / elph, open, open / elph);
        });
    }

    static void scaling() throws IOException {
        MarkdownTable table = MarkdownTable.start(
                "Growth with the data",
                "No options, in a heap of 1 GB. Peaks of 200 bases, half with a planted site. Memory is the most heap in use after a garbage collection.",
                "million bases",
                "CPU s",
                "CPU s a million",
                "heap MB",
                "heap MB a million",
                "similarity");
        for (double millions : new double[] {0.5, 1, 2.5, 5}) {
            try (Scratch scratch = new Scratch()) {
                Planted planted =
                        new Planted("TGACGCATTGCA", 0.9, (int) (1e6 * millions / PEAK_LENGTH), PEAK_LENGTH, 0.5);
                Path file = scratch.resolve("peaks.fa");
                Path log = scratch.resolve("gc.log");
                planted.write(file, 1);
                double seconds =
                        launch(List.of("AEE_JAVA_OPTS=-Xmx1g -Xlog:gc:file=" + log), file, scratch.resolve("run"));
                double heap = Files.readAllLines(log).stream()
                        .filter(line -> line.contains("M->"))
                        .mapToDouble(line -> Double.parseDouble(line.replaceAll(".*M->(\\d+)M.*", "$1")))
                        .max()
                        .orElse(Double.NaN);
                table.row(
                        millions,
                        seconds,
                        seconds / millions,
                        heap,
                        heap / millions,
                        planted.similarity(Found.read(scratch.resolve("run"))));
            }
        }
    }

    private static double cpuSeconds(Path file, String... options) {
        try (Scratch scratch = new Scratch()) {
            return launch(List.of(), file, scratch.resolve("run"), options);
        }
    }

    private static double launch(List<String> environment, Path file, Path out, String... options) {
        List<String> command = new ArrayList<>(List.of("env"));
        command.addAll(environment);
        command.addAll(
                List.of(Processes.inRepository("aee").toString(), "motif", file.toString(), "--quiet", "--out=" + out));
        command.addAll(List.of(options));
        return Processes.run(command).cpuSeconds();
    }
}
