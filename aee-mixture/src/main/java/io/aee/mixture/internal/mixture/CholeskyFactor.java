package io.aee.mixture.internal.mixture;

import io.aee.api.Codec;
import io.aee.kernels.internal.Axes;
import io.aee.kernels.internal.Matrices;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.NonPositiveDefiniteMatrixException;
import org.apache.commons.math3.linear.RealMatrix;

/** A lower triangular factor, dense or diagonal. */
final class CholeskyFactor implements Factor {
    /** Correlations whose squares add up to less than this cost more to keep than they gain. */
    private static final double NEGLIGIBLE_CORRELATION = 0.005;

    /** The diagonal is raised by this share, so that rounding cannot make a thin covariance indefinite. */
    private static final double JITTER = 1e-13;

    /** The factor and its inverse. A row ends at the diagonal, and may start only there. */
    private final double[][] rows;

    private final double[][] inverse;

    /** The inverse's rows end to end, for the sampler's hottest loop. */
    private final double[] packed;

    private final boolean diagonal;

    CholeskyFactor(double[][] rows) {
        this.rows = rows;
        this.diagonal = rows.length == 0 || rows[rows.length - 1].length == 1;
        this.inverse = invert(rows, diagonal);
        this.packed = Arrays.stream(inverse).flatMapToDouble(Arrays::stream).toArray();
    }

    static CholeskyFactor diagonal(double[] widths) {
        return new CholeskyFactor(
                Arrays.stream(widths).mapToObj(width -> new double[] {width}).toArray(double[][]::new));
    }

    /** Factorises the lower triangle of a covariance; empty if that is not positive definite. */
    static Optional<CholeskyFactor> of(double[][] covariance) {
        int size = covariance.length;
        RealMatrix matrix = Matrices.symmetric(covariance);
        double correlation = 0;
        for (int i = 0; i < size; i++) {
            matrix.multiplyEntry(i, i, 1 + JITTER);
            for (int j = 0; j < i; j++) {
                correlation += covariance[i][j] / covariance[i][i] * covariance[i][j] / covariance[j][j];
            }
        }
        double[][] rows;
        try {
            // The library's usual least pivot would refuse a narrow mode.
            rows = new CholeskyDecomposition(matrix, 0, 0).getL().getData();
        } catch (NonPositiveDefiniteMatrixException e) {
            return Optional.empty();
        }
        if (!IntStream.range(0, size).allMatch(i -> Double.isFinite(rows[i][i]))) {
            return Optional.empty();
        }
        Arrays.setAll(rows, i -> Arrays.copyOf(rows[i], i + 1));
        return Optional.of(
                correlation < NEGLIGIBLE_CORRELATION
                        ? diagonal(IntStream.range(0, size)
                                .mapToDouble(i -> rows[i][i])
                                .toArray())
                        : new CholeskyFactor(rows));
    }

    private static double[][] invert(double[][] rows, boolean diagonal) {
        double[][] inverse = new double[rows.length][];
        for (int i = 0; i < rows.length; i++) {
            int last = rows[i].length - 1;
            double[] own = new double[last + 1];
            own[last] = 1 / rows[i][last];
            for (int k = 0; !diagonal && k < i; k++) {
                double[] earlier = inverse[k];
                double entry = rows[i][k];
                double pivot = rows[i][i];
                for (int j = 0; j <= k; j++) {
                    own[j] -= entry * earlier[j] / pivot;
                }
            }
            inverse[i] = own;
        }
        return inverse;
    }

    boolean isDiagonal() {
        return diagonal;
    }

    @Override
    public void timesInPlace(double[] vector) {
        for (int i = vector.length - 1; i >= 0; i--) {
            vector[i] = rowTimes(i, vector);
        }
    }

    double rowTimes(int row, double[] vector) {
        return diagonal ? rows[row][0] * vector[row] : Matrices.dot(rows[row], vector);
    }

    @Override
    public double[] solve(double[] vector) {
        double[] product = new double[vector.length];
        for (int i = 0; i < product.length; i++) {
            product[i] = diagonal ? inverse[i][0] * vector[i] : Matrices.dot(inverse[i], vector);
        }
        return product;
    }

    @Override
    public double[] transposeTimes(double[] vector) {
        double[] product = new double[vector.length];
        for (int i = 0; i < product.length; i++) {
            double[] row = rows[i];
            double entry = vector[i];
            if (diagonal) {
                product[i] = row[0] * entry;
            } else {
                for (int j = 0; j < row.length; j++) {
                    product[j] += row[j] * entry;
                }
            }
        }
        return product;
    }

    @Override
    public double distance(double[] point, double[] centre, Axes axes, double enough, double[] scratch) {
        double[] entries = packed;
        boolean periodic = axes.periodic();
        double sum = 0;
        // The first two coordinates decide too little for the branch to be worth its mispredictions.
        for (int i = 0, at = 0; i < centre.length && (i < 2 || sum <= enough); i++) {
            double offset = periodic ? axes.shortest(i, point[i] - centre[i]) : point[i] - centre[i];
            double standard = 0;
            scratch[i] = offset;
            if (diagonal) {
                standard = entries[at++] * offset;
            } else if (i >= Matrices.LARGE) {
                standard = Matrices.dot(inverse[i], scratch);
            } else {
                for (int j = 0; j <= i; j++) {
                    standard += entries[at + j] * scratch[j];
                }
                at += i + 1;
            }
            sum += standard * standard;
        }
        return sum;
    }

    @Override
    public double pivot(int axis) {
        return rows[axis][rows[axis].length - 1];
    }

    @Override
    public double spread(int axis) {
        return Math.sqrt(Matrices.dot(rows[axis], rows[axis]));
    }

    @Override
    public double[] precisions() {
        double[] precisions = new double[rows.length];
        for (int i = 0; i < rows.length; i++) {
            for (int j = 0; j < inverse[i].length; j++) {
                precisions[diagonal ? i : j] += inverse[i][j] * inverse[i][j];
            }
        }
        return precisions;
    }

    @Override
    public Factor stretched(IntToDoubleFunction stretch) {
        double[][] stretched = new double[rows.length][];
        for (int i = 0; i < rows.length; i++) {
            stretched[i] = new double[rows[i].length];
            Matrices.addScaled(stretched[i], stretch.applyAsDouble(i), rows[i]);
        }
        return new CholeskyFactor(stretched);
    }

    @Override
    public Factor times(CholeskyFactor inner) {
        double[][] product = new double[rows.length][];
        for (int i = 0; i < rows.length; i++) {
            product[i] = new double[diagonal && inner.diagonal ? 1 : i + 1];
            for (int k = diagonal ? i : 0; k <= i; k++) {
                double entry = rows[i][diagonal ? 0 : k];
                if (inner.diagonal) {
                    product[i][diagonal ? 0 : k] = entry * inner.rows[k][0];
                } else {
                    for (int j = 0; j <= k; j++) {
                        product[i][j] += entry * inner.rows[k][j];
                    }
                }
            }
        }
        return new CholeskyFactor(product);
    }

    @Override
    public void write(DataOutput out) throws IOException {
        for (double[] row : rows) {
            Codec.DOUBLES.write(row, out);
        }
    }
}
