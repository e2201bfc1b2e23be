package io.aee.kernels.internal.mixture;

import io.aee.kernels.internal.Matrices;
import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;

/**
 * Says which pieces a point is near, as if all had the same mild Student tails. Far out, a {@link Mixture} would always
 * name an envelope; this names the piece whose ridge the point is on. It needs no logarithm. Immutable.
 */
public final class Nearness {
    private static final int FREEDOM = 12;

    /** A piece with less than this share of the nearest one's claim has none. */
    private static final double LEAST_CLAIM = 1e-3;

    private final Ellipsoid[] shapes;
    private final double beta;
    private final int power;
    /** A piece's claim on a point is (handicap · (freedom + distance)) to the minus {@code power}. */
    private final double[] handicaps;

    private final double reach;

    /** Takes pieces whose covariances are to be divided by {@code beta}. */
    public Nearness(List<Piece> pieces, double beta) {
        this.shapes = pieces.stream().map(Piece::shape).toArray(Ellipsoid[]::new);
        this.beta = beta;
        this.power = (FREEDOM + shapes[0].centre().length) / 2;
        this.handicaps = pieces.stream()
                .mapToDouble(piece -> Math.exp((piece.shape().logVolume() - Math.log(piece.weight())) / power))
                .toArray();
        this.reach = Math.pow(LEAST_CLAIM, -1.0 / power);
    }

    /** Returns the index of the nearest piece. */
    public int nearest(double[] point) {
        double[] scratch = new double[point.length];
        double least = Double.POSITIVE_INFINITY;
        int best = 0;
        for (int j = 0; j < shapes.length; j++) {
            double remoteness = remoteness(j, point, least, scratch);
            if (remoteness < least) {
                least = remoteness;
                best = j;
            }
        }
        return best;
    }

    /** Returns a piece's remoteness from a point, or any value from {@code enough} on if it is at least that. */
    private double remoteness(int j, double[] point, double enough, double[] scratch) {
        return handicaps[j]
                * (FREEDOM
                        + beta
                                * shapes[j].distance(
                                        point, (enough / handicaps[j] - FREEDOM) / beta * (1 + 1e-9), scratch));
    }

    private double[] shares(double[] point) {
        double[] scratch = new double[point.length];
        double[] shares = new double[shapes.length];
        double least = Double.POSITIVE_INFINITY;
        for (int j = 0; j < shares.length; j++) {
            shares[j] = remoteness(j, point, reach * least, scratch);
            least = shares[j] < least ? shares[j] : least;
        }
        double sum = 0;
        for (int j = 0; j < shares.length; j++) {
            shares[j] = shares[j] < reach * least ? Piece.power(least / shares[j], power) : 0;
            sum += shares[j];
        }
        for (int j = 0; j < shares.length; j++) {
            shares[j] /= sum;
        }
        return shares;
    }

    /**
     * Takes a random-walk step, at a random scale, in the shape of a near piece. This follows a thin ridge beyond the
     * last piece on it.
     *
     * @param point the point, which is overwritten
     * @return the log of the Hastings ratio
     */
    public double walk(double[] point, RandomGenerator random) {
        int size = point.length;
        double[] before = shares(point);
        int picked = new Lottery(before).draw(random);
        double scale = Math.pow(10, random.nextDouble(-0.3, 0.7)) / Math.sqrt(beta);
        double[] standard = new double[size];
        if (random.nextInt(3) == 0) {
            standard[random.nextInt(size)] = random.nextGaussian();
        } else {
            Arrays.setAll(standard, i -> random.nextGaussian() / Math.sqrt(size));
        }
        Matrices.addScaled(point, scale, shapes[picked].stretch(standard));
        return Math.log(shares(point)[picked] / before[picked]);
    }
}
