package io.aee.motif.internal.known;

import io.aee.motif.internal.dna.Bases;
import io.aee.motif.internal.model.Counts;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Compares a motif with a database by the method of Tomtom (Gupta and others 2007; Tanaka and others 2011). An alignment
 * scores the likeness of its pairs of columns, less that of unrelated columns. Its null distribution is that of a motif
 * whose columns are drawn at random from the whole database.
 */
public final class MatrixComparison {
    /** Likeness is rounded to this many steps. */
    private static final int STEPS = 50;

    private final double[] query;
    private final int width;
    private final List<Boolean> strands;

    /** For each of the query's columns, the likeness that scores zero. */
    private final int[] usual;

    /** The null tail of the score of the query's columns from one index up to and including another. */
    private final IntToDoubleFunction[][] tails;

    private MatrixComparison(Counts found, List<KnownMotif> database, boolean bothStrands) {
        this.query = standardised(found);
        this.width = found.width();
        this.strands = bothStrands ? List.of(false, true) : List.of(false);
        this.usual = new int[width];
        this.tails = new IntToDoubleFunction[width][width];
        List<double[]> pool = database.stream()
                .flatMap(known -> strands.stream().map(reverse -> cells(known, reverse)))
                .toList();
        double[][] chances = new double[width][];
        int[][] scores = new int[width][];
        for (int column = 0; column < width; column++) {
            chances[column] = histogram(column, pool);
            usual[column] = median(chances[column]);
            scores[column] =
                    IntStream.rangeClosed(-usual[column], STEPS - usual[column]).toArray();
        }
        for (int first = 0; first < width; first++) {
            ScoreDistribution sum = ScoreDistribution.ZERO;
            for (int last = first; last < width; last++) {
                sum = sum.plus(scores[last], chances[last]);
                tails[first][last] = sum.tail();
            }
        }
    }

    /** Returns every known motif's best alignment with a matrix of probabilities, best first. */
    public static List<KnownMatch> matches(Counts found, List<KnownMotif> database, boolean bothStrands) {
        MatrixComparison comparison = new MatrixComparison(found, database, bothStrands);
        List<KnownMatch> aligned = database.stream().map(comparison::align).toList();
        double[] logQValues = FalseDiscovery.logQValues(
                aligned.stream().mapToDouble(match -> Math.log(match.pValue())).toArray());
        return IntStream.range(0, aligned.size())
                .mapToObj(i -> {
                    KnownMatch match = aligned.get(i);
                    return new KnownMatch(
                            match.known(), match.reverse(), match.offset(), match.pValue(), Math.exp(logQValues[i]));
                })
                .sorted(Comparator.comparingDouble(KnownMatch::pValue))
                .toList();
    }

    private static double[] cells(KnownMotif known, boolean reverse) {
        return standardised(reverse ? known.frequencies().reverseComplement() : known.frequencies());
    }

    /** Centres each column and gives it length 1, unless it is flat. */
    private static double[] standardised(Counts probabilities) {
        double[] cells = probabilities.cells();
        for (int first = 0; first < cells.length; first += Bases.COUNT) {
            double squares = 1e-12;
            for (int cell = first; cell < first + Bases.COUNT; cell++) {
                cells[cell] -= 1.0 / Bases.COUNT;
                squares += cells[cell] * cells[cell];
            }
            for (int cell = first; cell < first + Bases.COUNT; cell++) {
                cells[cell] /= Math.sqrt(squares);
            }
        }
        return cells;
    }

    private double[] histogram(int column, List<double[]> pool) {
        double[] chances = new double[STEPS + 1];
        double each = (double) Bases.COUNT
                / pool.stream().mapToInt(cells -> cells.length).sum();
        for (double[] cells : pool) {
            for (int theirs = 0; theirs < cells.length / Bases.COUNT; theirs++) {
                chances[likeness(column, cells, theirs)] += each;
            }
        }
        return chances;
    }

    private static int median(double[] chances) {
        int step = 0;
        for (double below = chances[0]; below < 0.5; below += chances[step]) {
            step++;
        }
        return step;
    }

    /**
     * Returns Pearson's correlation of two columns, in steps from 0. Distances would favour the sharp motifs of a database
     * for a sharp query, and give three times too many false matches.
     */
    private int likeness(int column, double[] standardised, int theirs) {
        double correlation = 0;
        for (int base = 0; base < Bases.COUNT; base++) {
            correlation += query[column * Bases.COUNT + base] * standardised[theirs * Bases.COUNT + base];
        }
        return (int) Math.round(STEPS * (correlation + 1) / 2);
    }

    private KnownMatch align(KnownMotif known) {
        int best = Integer.MIN_VALUE;
        int bestOffset = 0;
        boolean bestReverse = false;
        for (boolean reverse : strands) {
            double[] cells = cells(known, reverse);
            for (int offset = 1 - known.width(); offset < width; offset++) {
                int score = 0;
                for (int column = Math.max(0, offset); column < Math.min(width, offset + known.width()); column++) {
                    score += likeness(column, cells, column - offset) - usual[column];
                }
                if (score > best) {
                    best = score;
                    bestOffset = offset;
                    bestReverse = reverse;
                }
            }
        }
        double logNone = 0;
        for (int offset = 1 - known.width(); offset < width; offset++) {
            IntToDoubleFunction tail = tails[Math.max(0, offset)][Math.min(width, offset + known.width()) - 1];
            logNone += strands.size() * Math.log1p(-tail.applyAsDouble(best));
        }
        return new KnownMatch(known, bestReverse, bestOffset, -Math.expm1(logNone), 1);
    }
}
