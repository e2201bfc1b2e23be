package io.aee.mixture.internal.mixture;

import io.aee.kernels.internal.Axes;
import io.aee.kernels.internal.Eigen;
import io.aee.kernels.internal.Matrices;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** A weighted sum of outer products about a centre, and the covariances that follow from two such sums. */
final class Scatter {
    private final double[] centre;
    private final double[] offset;

    /** The lower triangle or, if not dense, the diagonal in rows of one. */
    private final double[][] sums;

    private final boolean dense;
    private double weight;

    Scatter(double[] centre, boolean dense) {
        this.centre = centre;
        this.dense = dense;
        this.offset = new double[centre.length];
        this.sums = new double[centre.length][];
        Arrays.setAll(sums, i -> new double[dense ? i + 1 : 1]);
    }

    void add(double[] point, double share) {
        weight += share;
        for (int i = 0; i < offset.length; i++) {
            offset[i] = point[i] - centre[i];
            if (dense) {
                Matrices.addScaled(sums[i], share * offset[i], offset);
            } else {
                sums[i][0] += share * offset[i] * offset[i];
            }
        }
    }

    /** Returns half the log determinant of the covariance; NaN if that is singular. */
    double logVolume(Axes axes) {
        return Ellipsoid.of(axes, centre, sums)
                .map(shape -> shape.logVolume() - centre.length / 2.0 * Math.log(weight))
                .orElse(Double.NaN);
    }

    /**
     * Returns the covariance of two dense sums whose weights add up to 1, with the share {@code anchor} taken from the
     * identity and the share {@code round} from a sphere of its own mean variance.
     */
    static Optional<Ellipsoid> pooled(Scatter a, Scatter b, double anchor, double round, Axes axes) {
        int size = a.centre.length;
        double[][] covariance = new double[size][];
        double variance = 0;
        for (int i = 0; i < size; i++) {
            variance += (a.sums[i][i] + b.sums[i][i]) / size;
        }
        for (int i = 0; i < size; i++) {
            covariance[i] = new double[i + 1];
            Matrices.addScaled(covariance[i], (1 - anchor) * (1 - round), a.sums[i]);
            Matrices.addScaled(covariance[i], (1 - anchor) * (1 - round), b.sums[i]);
            covariance[i][i] += anchor + (1 - anchor) * round * variance;
        }
        return Ellipsoid.of(axes, a.centre, covariance);
    }

    /**
     * Takes the principal directions from each sum and the variances along them from the other (Lam 2016). What both
     * see is kept, and noise is averaged away, with no constant to tune. The share {@code anchor} is the identity.
     */
    static Optional<Ellipsoid> crossValidated(Scatter a, Scatter b, double anchor, Axes axes) {
        int size = a.centre.length;
        if (!a.dense) {
            return Optional.of(Ellipsoid.axisAligned(axes, a.centre, crossValidatedWidths(a, b, anchor)));
        }
        double[][] covariance = new double[size][size];
        for (Scatter judge : List.of(a, b)) {
            double[][] own = Matrices.symmetric(judge.sums).getData();
            for (double[] direction : Eigen.of((judge == a ? b : a).sums).vectors()) {
                double variance = 0;
                for (int i = 0; i < size; i++) {
                    variance += direction[i] * Matrices.dot(own[i], direction);
                }
                for (int i = 0; i < size; i++) {
                    Matrices.addScaled(covariance[i], (1 - anchor) * variance * direction[i], direction);
                }
            }
        }
        for (int i = 0; i < size; i++) {
            covariance[i][i] += anchor;
        }
        return Ellipsoid.of(axes, a.centre, covariance);
    }

    /** The variances differ from their mean only as far as the two sums agree that they do. */
    private static double[] crossValidatedWidths(Scatter a, Scatter b, double anchor) {
        int size = a.centre.length;
        double[] pooled = new double[size];
        Arrays.setAll(pooled, i -> a.sums[i][0] + b.sums[i][0]);
        double mean = Arrays.stream(pooled).sum() / size;
        double agreed = 0;
        double seen = 0;
        for (int i = 0; i < size; i++) {
            agreed += (a.sums[i][0] / a.weight - mean) * (b.sums[i][0] / b.weight - mean);
            seen += (pooled[i] - mean) * (pooled[i] - mean);
        }
        double trust = agreed > 0 ? Math.min(1, agreed / seen) : 0;
        return Arrays.stream(pooled)
                .map(variance -> Math.sqrt(anchor + (1 - anchor) * (mean + trust * (variance - mean))))
                .toArray();
    }
}
