package io.aee.bench.motif;

import io.aee.bench.MarkdownTable;
import io.aee.bench.Processes;
import io.aee.bench.Scratch;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.BiConsumer;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Times searches for three motifs in peaks of 100 bases, as whole processes on one thread. */
final class PeakSpeed {
    private static final int LENGTH = 100;
    private static final int LINE = 60;
    private static final int CHROMOSOMES = 24;

    /** So many lines in each chromosome make a genome of 3 GB. */
    private static final int LINES = 2_100_000;

    private static final List<Planted> MOTIFS = List.of(
            new Planted("TGACGCATTGCA", 0.9, 0, 0, 0.6),
            new Planted("CCGGAAGT", 0.95, 0, 0, 0.25),
            new Planted("AGGTCANNNAGGTCA", 0.9, 0, 0, 0.1));

    private PeakSpeed() {}

    static void besideBaseline(Path data, Path baseline, int seeds) {
        MarkdownTable table = MarkdownTable.start(
                "Three motifs from 1,000 peaks",
                "CPU seconds, medians of " + seeds + " runs in turn.",
                "data",
                "baseline",
                "aee",
                "ratio");
        try (Scratch scratch = new Scratch()) {
            for (Path file :
                    List.of(Accuracy.fasta(data, "gabpa"), write(scratch.resolve("planted.fa"), peaks(1000)))) {
                List<double[]> runs = IntStream.rangeClosed(1, seeds)
                        .mapToObj(seed -> new double[] {
                            time(baseline, file, "--seed=" + seed).cpuSeconds(),
                            time(aee(), file, "--seed=" + seed).cpuSeconds()
                        })
                        .toList();
                double before = Scores.median(runs, times -> times[0]);
                double now = Scores.median(runs, times -> times[1]);
                table.row(file.startsWith(data) ? "gabpa" : "planted", before, now, now / before);
            }
        }
    }

    static void growth() throws IOException {
        MarkdownTable table = MarkdownTable.start(
                "Many peaks, and a large genome",
                "Three planted motifs, in a heap of 1 GB.",
                "input",
                "CPU s",
                "wall s",
                "CPU over the first row's",
                "verdict");
        try (Scratch scratch = new Scratch()) {
            List<String> few = peaks(1000);
            Path genome = scratch.resolve("genome.fa");
            Path bed = scratch.resolve("peaks.bed");
            Processes.Finished first = time(aee(), write(scratch.resolve("few.fa"), few));
            Processes.Finished many = time(aee(), write(scratch.resolve("many.fa"), peaks(20_000)));
            writeGenome(genome, few, bed);
            Processes.Finished cut = time(aee(), bed, "--genome=" + genome);
            BiConsumer<String, Processes.Finished> row = (input, run) -> table.row(
                    input,
                    run.cpuSeconds(),
                    run.wallSeconds(),
                    run.cpuSeconds() / first.cpuSeconds(),
                    run.output().contains("verdict: ok") && !run.output().contains("unsettled") ? "ok" : "unsettled");
            row.accept("1,000 peaks as FASTA", first);
            row.accept("20,000 peaks as FASTA", many);
            row.accept("the 1,000 in an indexed genome of 3 GB", cut);
        }
    }

    private static List<String> peaks(int count) {
        RandomGenerator random = new SplittableRandom(1);
        List<String> peaks = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            StringBuilder text = Planted.background(LENGTH, random);
            for (Planted motif : MOTIFS) {
                if (random.nextDouble() < motif.share()) {
                    motif.plant(text, random.nextInt(LENGTH - motif.consensus().length()), random);
                }
            }
            peaks.add(text.toString());
        }
        return peaks;
    }

    private static Path write(Path file, List<String> peaks) {
        try {
            return Files.write(
                    file,
                    IntStream.range(0, peaks.size())
                            .mapToObj(i -> ">s" + i + "\n" + peaks.get(i))
                            .toList());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Writes lines drawn from a stock of random ones, with the peaks spread among them, and the index. */
    private static void writeGenome(Path genome, List<String> peaks, Path bed) throws IOException {
        RandomGenerator random = new SplittableRandom(2);
        List<byte[]> stock = Stream.generate(() -> ascii(Planted.background(LINE, random) + "\n"))
                .limit(1_000_000)
                .toList();
        int spacing = (int) ((long) CHROMOSOMES * LINES / (peaks.size() + CHROMOSOMES));
        List<String> index = new ArrayList<>();
        List<String> places = new ArrayList<>();
        long offset = 0;
        try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(genome), 1 << 20)) {
            for (int chromosome = 1; chromosome <= CHROMOSOMES; chromosome++) {
                byte[] header = ascii(">chr" + chromosome + "\n");
                out.write(header);
                offset += header.length;
                index.add("chr" + chromosome + "\t" + LINES * LINE + "\t" + offset + "\t" + LINE + "\t" + (LINE + 1));
                offset += LINES * (LINE + 1L);
                int line = 0;
                while (line < LINES) {
                    if (line % spacing == 0 && places.size() < peaks.size()) {
                        String two = peaks.get(places.size()) + Planted.background(2 * LINE - LENGTH, random);
                        out.write(ascii(two.substring(0, LINE) + "\n" + two.substring(LINE) + "\n"));
                        places.add("chr" + chromosome + "\t" + line * LINE + "\t" + (line * LINE + LENGTH));
                        line += 2;
                    } else {
                        out.write(stock.get(random.nextInt(stock.size())));
                        line++;
                    }
                }
            }
        }
        Files.write(genome.resolveSibling(genome.getFileName() + ".fai"), index);
        Files.write(bed, places);
    }

    private static byte[] ascii(String text) {
        return text.getBytes(StandardCharsets.US_ASCII);
    }

    private static Path aee() {
        return Processes.inRepository("aee");
    }

    private static Processes.Finished time(Path launcher, Path input, String... options) {
        try (Scratch scratch = new Scratch()) {
            List<String> command =
                    new ArrayList<>(List.of("env", "AEE_JAVA_OPTS=-Xmx1g", launcher.toString(), "motif"));
            command.addAll(List.of(
                    input.toString(), "--motifs=3", "--threads=1", "--quiet", "--out=" + scratch.resolve("run")));
            command.addAll(List.of(options));
            return Processes.run(command);
        }
    }
}
