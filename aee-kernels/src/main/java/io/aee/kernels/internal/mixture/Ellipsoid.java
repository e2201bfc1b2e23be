package io.aee.kernels.internal.mixture;

import io.aee.api.Codec;
import io.aee.kernels.internal.Matrices;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A centre and a covariance: the map between points and their standardised offsets. Immutable. */
public final class Ellipsoid {
    /** Correlations whose squares add up to less than this cost more to keep than they gain. */
    private static final double NEGLIGIBLE_CORRELATION = 0.005;

    /** The distance between a standard normal's quartiles. */
    private static final double QUARTILE_RANGE = 1.349;

    private final Axes axes;
    private final double[] centre;
    /** The covariance's Cholesky factor and its inverse. A row ends at the diagonal, and may start only there. */
    private final double[][] factor;

    private final double[][] inverse;
    private final boolean diagonal;
    private final double logVolume;

    private Ellipsoid(Axes axes, double[] centre, double[][] factor) {
        this.axes = axes;
        this.centre = centre;
        this.factor = factor;
        this.diagonal = factor[factor.length - 1].length == 1;
        this.inverse = invert(factor, diagonal);
        this.logVolume = Arrays.stream(factor)
                .mapToDouble(row -> Math.log(row[row.length - 1]))
                .sum();
    }

    /** Makes one with these standard deviations and no correlations. */
    public static Ellipsoid upright(Axes axes, double[] centre, double[] widths) {
        return new Ellipsoid(
                axes,
                centre,
                Arrays.stream(widths).mapToObj(width -> new double[] {width}).toArray(double[][]::new));
    }

    /** Makes an upright one from the points' medians and quartiles, no narrower than a neighbour. */
    public static Ellipsoid around(List<double[]> points, Ellipsoid neighbour) {
        double[] centre = neighbour.centre.clone();
        double[] widths = neighbour.widths();
        for (int i = 0; i < centre.length; i++) {
            int axis = i;
            double[] sorted = points.stream()
                    .mapToDouble(point -> neighbour.axes.shortest(axis, point[axis] - neighbour.centre[axis]))
                    .sorted()
                    .toArray();
            centre[i] += sorted[sorted.length / 2];
            widths[i] =
                    Math.max(widths[i], (sorted[3 * sorted.length / 4] - sorted[sorted.length / 4]) / QUARTILE_RANGE);
        }
        return upright(neighbour.axes, centre, widths);
    }

    /** Makes one from the lower triangle of a covariance; empty if that is not positive definite. */
    public static Optional<Ellipsoid> of(Axes axes, double[] centre, double[][] covariance) {
        int size = centre.length;
        double[][] factor = new double[size][];
        double correlation = 0;
        for (int i = 0; i < size; i++) {
            factor[i] = new double[i + 1];
            for (int j = 0; j < i; j++) {
                factor[i][j] = (covariance[i][j] - Matrices.dot(factor[j], factor[i])) / factor[j][j];
                correlation += covariance[i][j] / covariance[i][i] * covariance[i][j] / covariance[j][j];
            }
            double rest = covariance[i][i] * (1 + 1e-13) - Matrices.dot(factor[i], factor[i]);
            if (!(rest > 0 && Double.isFinite(rest))) {
                return Optional.empty();
            }
            factor[i][i] = Math.sqrt(rest);
        }
        return Optional.of(
                correlation < NEGLIGIBLE_CORRELATION
                        ? upright(
                                axes,
                                centre,
                                IntStream.range(0, size)
                                        .mapToDouble(i -> factor[i][i])
                                        .toArray())
                        : new Ellipsoid(axes, centre, factor));
    }

    private static double[][] invert(double[][] factor, boolean diagonal) {
        double[][] inverse = new double[factor.length][];
        for (int i = 0; i < factor.length; i++) {
            int last = factor[i].length - 1;
            inverse[i] = new double[last + 1];
            inverse[i][last] = 1 / factor[i][last];
            for (int k = 0; !diagonal && k < i; k++) {
                for (int j = 0; j <= k; j++) {
                    inverse[i][j] -= factor[i][k] * inverse[k][j] / factor[i][i];
                }
            }
        }
        return inverse;
    }

    /** Returns the coordinates that it lives in. */
    public Axes axes() {
        return axes;
    }

    /** Returns the centre, which the caller must not change. */
    public double[] centre() {
        return centre;
    }

    /** Returns half the log determinant of the covariance. */
    public double logVolume() {
        return logVolume;
    }

    /** Returns each coordinate's standard deviation when the others are held fixed. */
    public double[] widths() {
        double[] precisions = new double[centre.length];
        for (int i = 0; i < centre.length; i++) {
            for (int j = 0; j < inverse[i].length; j++) {
                precisions[diagonal ? i : j] += inverse[i][j] * inverse[i][j];
            }
        }
        return Arrays.stream(precisions)
                .map(precision -> 1 / Math.sqrt(precision))
                .toArray();
    }

    double covariance(int i, int j) {
        if (diagonal) {
            return i == j ? factor[i][0] * factor[i][0] : 0;
        }
        return Matrices.dot(factor[Math.min(i, j)], factor[Math.max(i, j)]);
    }

    /** Returns a point's squared Mahalanobis distance from the centre. */
    public double distance(double[] point) {
        return distance(point, Double.POSITIVE_INFINITY, new double[point.length]);
    }

    /** The same, except that it may stop at any value above {@code enough}. */
    double distance(double[] point, double enough, double[] scratch) {
        double sum = 0;
        // The first two coordinates decide too little for the branch to be worth its mispredictions.
        for (int i = 0; i < point.length && (i < 2 || sum <= enough); i++) {
            scratch[i] = axes.shortest(i, point[i] - centre[i]);
            double standard = diagonal ? inverse[i][0] * scratch[i] : Matrices.dot(inverse[i], scratch);
            sum += standard * standard;
        }
        return sum;
    }

    /** Returns a point's standardised offset. */
    public double[] standardise(double[] point) {
        return times(inverse, axes.offset(point, centre));
    }

    /** Returns the offset that a standardised one stands for. */
    public double[] stretch(double[] standard) {
        return times(factor, standard);
    }

    /** Undoes {@link #standardise}; null if the offset goes more than half way round a circle, as no point's does. */
    public double @Nullable [] place(double[] standard) {
        double[] offset = stretch(standard);
        if (!axes.isShortest(offset)) {
            return null;
        }
        Matrices.addScaled(offset, 1, centre);
        return offset;
    }

    private double[] times(double[][] rows, double[] vector) {
        double[] product = new double[vector.length];
        for (int i = 0; i < product.length; i++) {
            product[i] = diagonal ? rows[i][0] * vector[i] : Matrices.dot(rows[i], vector);
        }
        return product;
    }

    /** Writes this ellipsoid. */
    public void write(DataOutput out) throws IOException {
        Codec.DOUBLES.write(centre, out);
        for (double[] row : factor) {
            Codec.DOUBLES.write(row, out);
        }
    }

    /** Reads what {@link #write} wrote. */
    public static Ellipsoid read(Axes axes, DataInput in) throws IOException {
        double[] centre = Codec.DOUBLES.read(in);
        double[][] factor = new double[centre.length][];
        for (int i = 0; i < factor.length; i++) {
            factor[i] = Codec.DOUBLES.read(in);
        }
        return new Ellipsoid(axes, centre, factor);
    }
}
