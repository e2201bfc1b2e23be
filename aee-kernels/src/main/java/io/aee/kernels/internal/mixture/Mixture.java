package io.aee.kernels.internal.mixture;

import io.aee.kernels.internal.Matrices;
import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A weighted sum of pieces, each widened by the root of a temperature. Immutable.
 *
 * <p>On a circle a piece is cut off half a turn from its centre. A draw that falls beyond is null, and the density
 * lacks just that mass, so that Metropolis-Hastings ratios and importance weights stay exact.
 */
public final class Mixture {
    /** A term this far below the largest, in logs, is lost in rounding. */
    private static final double NEGLIGIBLE = 38;

    private static final double UNDERFLOW = 1e-250;

    private final Piece[] pieces;
    private final double beta;
    private final double[] logPeaks;
    private final double highestLogPeak;
    /** The pieces' peaks, as parts of the highest. */
    private final double[] peaks;

    private final int[] students;
    private final Lottery lottery;
    private final int size;

    /** Makes a mixture at temperature 1. */
    public Mixture(List<Piece> pieces) {
        this(pieces, 1);
    }

    /** Makes a mixture whose covariances are divided by {@code beta}. */
    public Mixture(List<Piece> pieces, double beta) {
        this.pieces = pieces.toArray(Piece[]::new);
        this.beta = beta;
        this.size = this.pieces[0].shape().centre().length;
        double[] weights = pieces.stream().mapToDouble(Piece::weight).toArray();
        double total = Arrays.stream(weights).sum();
        this.lottery = new Lottery(weights);
        this.logPeaks = pieces.stream()
                .mapToDouble(piece -> Math.log(piece.weight() / total) + piece.logPeak() + 0.5 * size * Math.log(beta))
                .toArray();
        double highest = Arrays.stream(logPeaks).max().orElseThrow();
        this.highestLogPeak = highest;
        this.peaks = Arrays.stream(logPeaks)
                .map(logPeak -> Math.exp(logPeak - highest))
                .toArray();
        this.students = IntStream.range(0, pieces.size())
                .filter(j -> pieces.get(j).freedom() != Piece.GAUSSIAN)
                .toArray();
    }

    /** Returns the log density. */
    public double logDensity(double[] point) {
        double[] scratch = new double[size];
        // Student pieces are never negligible, so they are summed without a logarithm each, unless that underflows.
        double tails = 0;
        for (int j : students) {
            int freedom = pieces[j].freedom();
            double base =
                    freedom / (freedom + beta * pieces[j].shape().distance(point, Double.POSITIVE_INFINITY, scratch));
            tails += peaks[j]
                    * Piece.power(base, (freedom + size) / 2)
                    * ((freedom + size) % 2 == 0 ? 1 : Math.sqrt(base));
        }
        boolean summed = tails > UNDERFLOW;
        double top = summed ? highestLogPeak + Math.log(tails) : Double.NEGATIVE_INFINITY;
        double sum = summed ? 1 : 0;
        for (int j = 0; j < pieces.length; j++) {
            if (summed && pieces[j].freedom() != Piece.GAUSSIAN) {
                continue;
            }
            double term = termAbove(j, point, top - NEGLIGIBLE, scratch);
            if (term > top) {
                sum = 1 + sum * Math.exp(top - term);
                top = term;
            } else if (term > top - NEGLIGIBLE) {
                sum += Math.exp(term - top);
            }
        }
        return top + Math.log(sum);
    }

    /** Returns each piece's share of the density at a point. */
    public double[] responsibilities(double[] point) {
        double[] scratch = new double[size];
        double[] terms = new double[pieces.length];
        double top = Double.NEGATIVE_INFINITY;
        for (int j = pieces.length - 1; j >= 0; j--) {
            terms[j] = termAbove(j, point, top - NEGLIGIBLE, scratch);
            top = Math.max(top, terms[j]);
        }
        return Lottery.shares(terms);
    }

    /** Returns a piece's weighted log density, or negative infinity as soon as it is plainly below the floor. */
    private double termAbove(int j, double[] point, double floor, double[] scratch) {
        Piece piece = pieces[j];
        double room = logPeaks[j] - floor;
        boolean gaussian = piece.freedom() == Piece.GAUSSIAN;
        double distance =
                beta * piece.shape().distance(point, gaussian ? 2 * room / beta : Double.POSITIVE_INFINITY, scratch);
        return gaussian && !(distance < 2 * room) ? Double.NEGATIVE_INFINITY : logPeaks[j] - piece.drop(distance);
    }

    /** Returns an independent draw, or null. */
    public double @Nullable [] draw(RandomGenerator random) {
        Piece piece = pieces[lottery.draw(random)];
        double scale = piece.drawScale(0, 0, random) / Math.sqrt(beta);
        double[] standard = new double[size];
        for (int i = 0; i < size; i++) {
            standard[i] = scale * random.nextGaussian();
        }
        return piece.shape().place(standard);
    }

    /**
     * Returns a point near this one, or null, by a move that is reversible under the mixture and so has the same
     * Hastings ratio as an independent draw. It picks a piece by its responsibility, and redraws the part {@code
     * renewal} of the standardised offset (a preconditioned Crank-Nicolson step), which works in many dimensions.
     */
    public double @Nullable [] drift(double[] point, double renewal, RandomGenerator random) {
        Piece piece = pieces[new Lottery(responsibilities(point)).draw(random)];
        double[] standard = piece.shape().standardise(point);
        double scale = piece.drawScale(beta * Matrices.dot(standard, standard), size, random) / Math.sqrt(beta);
        double kept = Math.sqrt(1 - renewal * renewal);
        for (int i = 0; i < size; i++) {
            standard[i] = kept * standard[i] + renewal * scale * random.nextGaussian();
        }
        return piece.shape().place(standard);
    }
}
