package io.aee.bench.motif;

import io.aee.bench.MarkdownTable;
import io.aee.bench.Scratch;
import io.aee.bench.motif.Scores.Hits;
import io.aee.motif.Shuffled;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** How well known motifs are found, and how seldom one is claimed where there is none. */
final class Accuracy {
    static final List<String> CHIP_SETS = List.of("ctcf", "rest", "oct4", "klf1", "gabpa");
    private static final int SHUFFLES = 20;

    private Accuracy() {}

    static void reach(Path data, int seeds) throws IOException {
        MarkdownTable table = MarkdownTable.start(
                "Known motifs", "Medians of " + seeds + " seeds.", "data", "options", "result", "verdict ok");
        simulated(data.resolve("simulated"), seeds, table);

        List<Found> crp = runs(data, "crp", seeds, "--width=22");
        List<Hits> hits = crp.stream()
                .map(found -> Scores.hits(found.sites(), Scores.readBed(data.resolve("crp/sites.bed"))))
                .toList();
        table.row(
                "crp",
                "--width 22",
                Math.round(Scores.median(hits, Hits::right)) + " of "
                        + hits.get(0).planted() + " sites, "
                        + Math.round(Scores.median(hits, each -> each.called() - each.right())) + " false",
                reliable(crp));

        List<Found> lexa = runs(data, "lexa", seeds);
        long boxes = lexa.stream()
                .filter(found -> found.consensus().matches(".*CTG.{10}CAG.*"))
                .count();
        table.row("lexa", "none", "CTG, ten bases, CAG in " + boxes + " of " + seeds, reliable(lexa));

        for (String set : CHIP_SETS) {
            List<double[]> reference = Scores.readJaspar(data.resolve(set).resolve("reference.jaspar"));
            List<Found> runs = runs(data, set, seeds);
            table.row(
                    set,
                    "none",
                    "similarity "
                            + MarkdownTable.figure(
                                    Scores.median(runs, found -> Scores.similarity(found.matrix(), reference))),
                    reliable(runs));
        }
    }

    private static void simulated(Path folder, int seeds, MarkdownTable table) throws IOException {
        List<Path> files = fastaFiles(folder);
        List<Found> runs = new ArrayList<>();
        List<Hits> pooled = new ArrayList<>();
        for (int seed = 1; seed <= seeds; seed++) {
            Hits sum = new Hits(0, 0, 0);
            for (Path file : files) {
                Found found = Found.in(file, seed, "--width=12", "--strand=forward");
                runs.add(found);
                sum = sum.plus(Scores.hits(found.sites(), sitesOf(file)));
            }
            pooled.add(sum);
        }
        table.row(
                "simulated",
                "--width 12 --strand forward",
                "recall " + MarkdownTable.figure(Scores.median(pooled, Hits::recall)) + ", precision "
                        + MarkdownTable.figure(Scores.median(pooled, Hits::precision)),
                reliable(runs));
    }

    private static List<Path> fastaFiles(Path folder) throws IOException {
        try (Stream<Path> all = Files.list(folder)) {
            return all.filter(file -> file.toString().endsWith(".fa")).sorted().toList();
        }
    }

    private static List<Scores.Interval> sitesOf(Path fasta) {
        return Scores.readBed(Path.of(fasta.toString().replaceAll("fa$", "bed")));
    }

    static void promoters(Path folder, int seeds) throws IOException {
        MarkdownTable table = MarkdownTable.start(
                "Promoters",
                "With --motifs 3. Of each set's motifs the one with most true sites counts, or the first of those.",
                "seed",
                "sites found",
                "of",
                "recall",
                "precision");
        for (int seed = 1; seed <= seeds; seed++) {
            Hits sum = new Hits(0, 0, 0);
            for (Path file : fastaFiles(folder)) {
                sum = sum.plus(Found.in(file, seed, "--motifs=3").sitesOfEach().stream()
                        .map(sites -> Scores.hits(sites, sitesOf(file)))
                        .max(Comparator.comparingInt(Hits::right))
                        .orElseThrow());
            }
            table.row(seed, sum.right(), sum.planted(), sum.recall(), sum.precision());
        }
    }

    static void shuffled(Path data) throws IOException {
        MarkdownTable table = MarkdownTable.start(
                "False alarms",
                "Each sequence is shuffled whole, keeping its bases (even runs) or its pairs of bases (odd runs).",
                "data",
                "significant of " + SHUFFLES);
        for (String set : List.of("crp", "lexa", "ctcf", "gabpa", "oct4")) {
            int alarms = 0;
            for (int run = 0; run < SHUFFLES; run++) {
                List<String> shuffled = Shuffled.sequencesOf(fasta(data, set), run % 2, new SplittableRandom(run));
                try (Scratch scratch = new Scratch()) {
                    Path file = scratch.resolve("shuffled.fa");
                    Files.write(
                            file,
                            IntStream.range(0, shuffled.size())
                                    .mapToObj(i -> ">s" + i + "\n" + shuffled.get(i))
                                    .toList());
                    // Significance is settled before the sampling, which can therefore be cut short.
                    alarms += Found.in(file, run + 1, "--evaluations=300").significant() ? 1 : 0;
                }
            }
            table.row(set, alarms);
        }
    }

    static Path fasta(Path data, String set) {
        return data.resolve(set).resolve("sequences.fa");
    }

    private static List<Found> runs(Path data, String set, int seeds, String... options) {
        return IntStream.rangeClosed(1, seeds)
                .mapToObj(seed -> Found.in(fasta(data, set), seed, options))
                .toList();
    }

    private static String reliable(List<Found> runs) {
        return runs.stream().filter(Found::reliable).count() + " of " + runs.size();
    }
}
