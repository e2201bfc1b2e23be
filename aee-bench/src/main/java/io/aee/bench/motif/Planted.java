package io.aee.bench.motif;

import io.aee.bench.MarkdownTable;
import io.aee.bench.Scratch;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;

/**
 * A made-up set of sequences with a motif planted in some. Their GC content varies, and one in five holds a simple repeat.
 *
 * @param consensus the motif, with N for any base
 * @param fidelity the probability that a base of a site is the consensus's
 * @param sequences the number of sequences
 * @param length their length
 * @param share the share of them that hold a site
 */
record Planted(String consensus, double fidelity, int sequences, int length, double share) {
    private static final List<Planted> CASES = List.of(
            new Planted("TGACGCAT", 0.93, 1000, 200, 0.1),
            new Planted("TGATAA", 0.97, 500, 100, 0.5),
            new Planted("CGGNNNNNNNNNNNCCG", 0.98, 60, 300, 0.9),
            new Planted("AGGTCANNNNAGGTCA", 0.88, 300, 200, 0.3),
            new Planted("ATGCGTACCTGAAGTC", 0.8, 30, 400, 1));

    private static final List<String> REPEAT_UNITS = List.of("A", "CA", "TC", "GGC", "TTTA");

    static void print(int seeds) throws IOException {
        MarkdownTable table = MarkdownTable.start(
                "Planted motifs",
                "No options; medians of " + seeds
                        + " data sets. GC content runs from 30% to 60%, and a fifth of the sequences hold a simple repeat.",
                "motif",
                "fidelity",
                "sequences",
                "with a site",
                "similarity",
                "recall",
                "precision",
                "significant");
        for (Planted planted : CASES) {
            List<Found> runs = new ArrayList<>();
            List<Scores.Hits> hits = new ArrayList<>();
            for (int seed = 1; seed <= seeds; seed++) {
                try (Scratch scratch = new Scratch()) {
                    List<Scores.Interval> truth = planted.write(scratch.resolve("planted.fa"), seed);
                    Found found = Found.in(scratch.resolve("planted.fa"), seed);
                    runs.add(found);
                    hits.add(Scores.hits(found.sites(), truth));
                }
            }
            table.row(
                    planted.consensus,
                    MarkdownTable.percent(planted.fidelity),
                    planted.sequences + " × " + planted.length,
                    MarkdownTable.percent(planted.share),
                    Scores.median(runs, planted::similarity),
                    Scores.median(hits, Scores.Hits::recall),
                    Scores.median(hits, Scores.Hits::precision),
                    runs.stream().filter(Found::significant).count() + " of " + seeds);
        }
    }

    /** Returns the similarity to the planted motif, as a share of the most that its spacer columns allow. */
    double similarity(Found found) {
        List<double[]> truth = consensus
                .chars()
                .mapToObj(letter -> "ACGT"
                        .chars()
                        .mapToDouble(base -> base == letter ? 1 : 0)
                        .toArray())
                .toList();
        return Scores.similarity(found.matrix(), truth) / Scores.similarity(truth, truth);
    }

    /** Writes the sequences, and returns the sites. */
    List<Scores.Interval> write(Path file, long seed) throws IOException {
        RandomGenerator random = new SplittableRandom(seed);
        List<String> lines = new ArrayList<>();
        List<Scores.Interval> sites = new ArrayList<>();
        for (int i = 0; i < sequences; i++) {
            StringBuilder text = background(length, random);
            if (random.nextInt(5) == 0) {
                String repeat = REPEAT_UNITS
                        .get(random.nextInt(REPEAT_UNITS.size()))
                        .repeat(40)
                        .substring(0, random.nextInt(16, 40));
                int start = random.nextInt(length - repeat.length());
                text.replace(start, start + repeat.length(), repeat);
            }
            if (random.nextDouble() < share) {
                int start = random.nextInt(length - consensus.length());
                plant(text, start, random);
                sites.add(new Scores.Interval("s" + i, start, start + consensus.length()));
            }
            lines.add(">s" + i + "\n" + text);
        }
        Files.write(file, lines);
        return sites;
    }

    /** Returns independent bases, with a GC content of their own. */
    static StringBuilder background(int length, RandomGenerator random) {
        double gc = random.nextDouble(0.3, 0.6);
        StringBuilder text = new StringBuilder();
        while (text.length() < length) {
            text.append((random.nextDouble() < gc ? "CG" : "AT").charAt(random.nextInt(2)));
        }
        return text;
    }

    void plant(StringBuilder text, int start, RandomGenerator random) {
        boolean reverse = random.nextBoolean();
        for (int column = 0; column < consensus.length(); column++) {
            int base = "ACGT".indexOf(consensus.charAt(column));
            if (base >= 0) {
                int drawn = random.nextDouble() < fidelity ? base : (base + random.nextInt(1, 4)) % 4;
                text.setCharAt(
                        start + (reverse ? consensus.length() - 1 - column : column),
                        (reverse ? "TGCA" : "ACGT").charAt(drawn));
            }
        }
    }
}
