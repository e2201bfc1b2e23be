package io.aee.bench.motif;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.correlation.PearsonsCorrelation;
import org.apache.commons.math3.stat.descriptive.rank.Median;

/** Compares what was found with a known answer. */
final class Scores {
    /** Two matrices are compared over this many columns at least, and over three quarters of the shorter. */
    private static final int FEWEST_COLUMNS = 8;

    private Scores() {}

    /** A line of a BED file. */
    record Interval(String sequence, int start, int end) {
        int overlap(Interval other) {
            return sequence.equals(other.sequence) ? Math.min(end, other.end) - Math.max(start, other.start) : 0;
        }
    }

    /** Numbers of sites: true ones that were found, all that were found, and all true ones. */
    record Hits(int right, int called, int planted) {
        Hits plus(Hits other) {
            return new Hits(right + other.right, called + other.called, planted + other.planted);
        }

        double recall() {
            return (double) right / planted;
        }

        double precision() {
            return (double) right / called;
        }
    }

    static List<Interval> readBed(Path file) {
        return readBed(file, "");
    }

    /** Reads the lines that hold some text. */
    static List<Interval> readBed(Path file, String part) {
        return lines(file).stream()
                .filter(line -> line.contains(part))
                .map(line -> line.split("\t", -1))
                .map(cells -> new Interval(cells[0], Integer.parseInt(cells[1]), Integer.parseInt(cells[2])))
                .toList();
    }

    static List<double[]> readJaspar(Path file) {
        List<double[]> rows = lines(file).stream()
                .skip(1)
                .map(row -> Arrays.stream(
                                row.replaceAll("[^\\d.]+", " ").strip().split(" "))
                        .mapToDouble(Double::parseDouble)
                        .toArray())
                .toList();
        return IntStream.range(0, rows.get(0).length)
                .mapToObj(
                        column -> rows.stream().mapToDouble(row -> row[column]).toArray())
                .toList();
    }

    /** A true site is hit if a called one covers half of it, and each called site hits one at most. */
    static Hits hits(List<Interval> called, List<Interval> truth) {
        List<Interval> unused = new ArrayList<>(called);
        for (Interval site : truth) {
            unused.stream()
                    .filter(other -> 2 * site.overlap(other) >= site.end() - site.start())
                    .max(Comparator.comparingInt(site::overlap))
                    .ifPresent(unused::remove);
        }
        return new Hits(called.size() - unused.size(), called.size(), truth.size());
    }

    /** Returns the mean correlation of aligned columns, at the best offset and strand. */
    static double similarity(List<double[]> found, List<double[]> reference) {
        int shorter = Math.min(found.size(), reference.size());
        int needed = Math.max(Math.min(FEWEST_COLUMNS, shorter), (3 * shorter + 3) / 4);
        List<double[]> mirrored = new ArrayList<>();
        found.forEach(column -> mirrored.add(0, new double[] {column[3], column[2], column[1], column[0]}));
        double best = -1;
        for (List<double[]> strand : List.of(found, mirrored)) {
            for (int offset = needed - strand.size(); offset <= reference.size() - needed; offset++) {
                int from = Math.max(0, -offset);
                int to = Math.min(strand.size(), reference.size() - offset);
                double sum = 0;
                for (int i = from; i < to; i++) {
                    double correlation =
                            new PearsonsCorrelation().correlation(strand.get(i), reference.get(i + offset));
                    sum += Double.isNaN(correlation) ? 0 : correlation;
                }
                best = Math.max(best, sum / (to - from));
            }
        }
        return best;
    }

    static <T> double median(List<T> items, ToDoubleFunction<T> value) {
        return new Median().evaluate(items.stream().mapToDouble(value).toArray());
    }

    private static List<String> lines(Path file) {
        try {
            return Files.readAllLines(file).stream()
                    .filter(line -> !line.isBlank())
                    .toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
