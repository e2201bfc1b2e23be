package io.aee.kernels.internal.mixture;

import io.aee.api.Codec;
import io.aee.kernels.internal.Matrices;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A centre and a covariance: the map between points and their standardised offsets. Immutable. */
public final class Ellipsoid {
    /** Correlations whose squares add up to less than this cost more to keep than they gain. */
    private static final double NEGLIGIBLE_CORRELATION = 0.005;

    private final Axes axes;
    private final double[] centre;
    /** The covariance's Cholesky factor and its inverse. A row ends at the diagonal, and may start only there. */
    private final double[][] factor;

    private final double[][] inverse;

    /** The inverse's rows end to end, for the sampler's hottest loop. */
    private final double[] packed;

    private final boolean diagonal;
    private final double logVolume;

    private Ellipsoid(Axes axes, double[] centre, double[][] factor) {
        this.axes = axes;
        this.centre = centre;
        this.factor = factor;
        this.diagonal = factor[factor.length - 1].length == 1;
        this.inverse = invert(factor, diagonal);
        this.packed = new double[diagonal ? factor.length : factor.length * (factor.length + 1) / 2];
        double sum = 0;
        for (int i = 0, at = 0; i < factor.length; at += inverse[i++].length) {
            System.arraycopy(inverse[i], 0, packed, at, inverse[i].length);
            sum += Math.log(factor[i][factor[i].length - 1]);
        }
        this.logVolume = sum;
    }

    /** Makes one with these standard deviations and no correlations. */
    public static Ellipsoid upright(Axes axes, double[] centre, double[] widths) {
        return new Ellipsoid(
                axes,
                centre,
                Arrays.stream(widths).mapToObj(width -> new double[] {width}).toArray(double[][]::new));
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

    /** Returns one coordinate's standard deviation. */
    public double spread(int axis) {
        return Math.sqrt(Matrices.dot(factor[axis], factor[axis]));
    }

    /** Returns the least standard deviation of a coordinate, given those before it, over that coordinate's rounding error. */
    public double resolution() {
        return IntStream.range(0, centre.length)
                .mapToDouble(i -> factor[i][factor[i].length - 1] / Math.ulp(centre[i]))
                .min()
                .orElseThrow();
    }

    /** Returns this shape at another centre, with each coordinate stretched by its own factor. */
    public Ellipsoid moved(double[] newCentre, IntToDoubleFunction stretch) {
        double[][] rows = new double[factor.length][];
        for (int i = 0; i < rows.length; i++) {
            rows[i] = new double[factor[i].length];
            Matrices.addScaled(rows[i], stretch.applyAsDouble(i), factor[i]);
        }
        return new Ellipsoid(axes, newCentre, rows);
    }

    /** Returns the shape that {@code inner}, which lives in this one's standardised offsets, has among the points. */
    Ellipsoid outer(Ellipsoid inner) {
        double[][] rows = new double[factor.length][];
        for (int i = 0; i < rows.length; i++) {
            rows[i] = new double[diagonal && inner.diagonal ? 1 : i + 1];
            for (int k = diagonal ? i : 0; k <= i; k++) {
                double entry = factor[i][diagonal ? 0 : k];
                if (inner.diagonal) {
                    rows[i][diagonal ? 0 : k] = entry * inner.factor[k][0];
                } else {
                    for (int j = 0; j <= k; j++) {
                        rows[i][j] += entry * inner.factor[k][j];
                    }
                }
            }
        }
        return new Ellipsoid(axes, Axes.along(centre, 1, stretch(inner.centre)), rows);
    }

    /** Returns a point's squared Mahalanobis distance from the centre. */
    public double distance(double[] point) {
        return distance(point, Double.POSITIVE_INFINITY, new double[point.length]);
    }

    /** The same, except that it may stop at any value above {@code enough}. */
    public double distance(double[] point, double enough, double[] scratch) {
        double[] entries = packed;
        double[] origin = centre;
        boolean periodic = axes.periodic();
        double sum = 0;
        // The first two coordinates decide too little for the branch to be worth its mispredictions.
        for (int i = 0, at = 0; i < origin.length && (i < 2 || sum <= enough); i++) {
            double offset = periodic ? axes.shortest(i, point[i] - origin[i]) : point[i] - origin[i];
            double standard = 0;
            if (!diagonal) {
                scratch[i] = offset;
                for (int j = 0; j < i; j++) {
                    standard += entries[at + j] * scratch[j];
                }
                at += i;
            }
            standard += entries[at++] * offset;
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
        double[] point = standard.clone();
        return placeInPlace(point) ? point : null;
    }

    /** The same in the array given, with false for null. */
    boolean placeInPlace(double[] standard) {
        for (int i = standard.length - 1; i >= 0; i--) {
            standard[i] = diagonal ? factor[i][0] * standard[i] : Matrices.dot(factor[i], standard);
        }
        boolean shortest = axes.isShortest(standard);
        Matrices.addScaled(standard, 1, centre);
        return shortest;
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
