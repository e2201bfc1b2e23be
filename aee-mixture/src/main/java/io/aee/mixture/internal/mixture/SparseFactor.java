package io.aee.mixture.internal.mixture;

import io.aee.api.Codec;
import io.aee.kernels.internal.Axes;
import io.aee.kernels.internal.Matrices;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A factor that is held as its inverse, the Cholesky factor of a sparse precision (Rue 2001). In a chain or a hierarchy
 * each coordinate depends on few others, given the rest, and time and memory then grow with the dimension alone.
 */
final class SparseFactor implements Factor {
    /** With more than this share of the triangle filled, a dense factor is faster. */
    private static final double MOST_FILLED = 0.25;

    /** The coordinates in an order in which each depends only on earlier ones. */
    private final int[] order;

    /** For each coordinate, those that it depends on, and the inverse's entries for them and for itself. */
    private final int[][] parents;

    private final double[][] entries;
    private final double[] own;
    private final double[] spreads;

    private SparseFactor(int[] order, int[][] parents, double[][] entries, double[] own, double @Nullable [] spreads) {
        this.order = order;
        this.parents = parents;
        this.entries = entries;
        this.own = own;
        this.spreads = spreads == null ? measureSpreads() : spreads;
    }

    /** Factorises a precision, which it overwrites; empty if that is not positive definite. The result may be dense. */
    static Optional<Factor> ofPrecision(double[][] precision) {
        int size = precision.length;
        // Eliminating the coordinates with the fewest neighbours first keeps the factor of a hierarchy sparse.
        long[] degrees = Arrays.stream(precision)
                .mapToLong(row -> Arrays.stream(row).filter(entry -> entry != 0).count())
                .toArray();
        int[] order = IntStream.range(0, size)
                .boxed()
                .sorted(Comparator.comparingLong(i -> -degrees[i]))
                .mapToInt(Integer::intValue)
                .toArray();
        int[][] parents = new int[size][];
        double[][] entries = new double[size][];
        double[] own = new double[size];
        long filled = 0;
        for (int place = size - 1; place >= 0; place--) {
            int i = order[place];
            double[] row = precision[i];
            if (!(row[i] > 0 && Double.isFinite(row[i]))) {
                return Optional.empty();
            }
            own[i] = Math.sqrt(row[i]);
            parents[i] = Arrays.stream(order, 0, place).filter(j -> row[j] != 0).toArray();
            entries[i] =
                    Arrays.stream(parents[i]).mapToDouble(j -> row[j] / own[i]).toArray();
            for (int j : parents[i]) {
                Matrices.addScaled(precision[j], -row[j] / row[i], row);
            }
            filled += parents[i].length;
        }
        SparseFactor sparse = new SparseFactor(order, parents, entries, own, null);
        return Optional.of(filled > MOST_FILLED * size * size / 2 ? sparse.dense(column -> {}) : sparse);
    }

    private double[] measureSpreads() {
        double[] variances = new double[own.length];
        for (int k = 0; k < own.length; k++) {
            double[] column = new double[own.length];
            column[k] = 1;
            timesInPlace(column);
            Arrays.setAll(variances, i -> variances[i] + column[i] * column[i]);
        }
        return Arrays.stream(variances).map(Math::sqrt).toArray();
    }

    /**
     * Returns the Cholesky factor of the covariance that L times another matrix has, or this one if rounding forbids.
     */
    private Factor dense(Consumer<double[]> inner) {
        double[][] covariance = new double[own.length][];
        Arrays.setAll(covariance, i -> new double[i + 1]);
        for (int k = 0; k < own.length; k++) {
            double[] column = new double[own.length];
            column[k] = 1;
            inner.accept(column);
            timesInPlace(column);
            for (int i = 0; i < column.length; i++) {
                Matrices.addScaled(covariance[i], column[i], column);
            }
        }
        return CholeskyFactor.of(covariance).<Factor>map(factor -> factor).orElse(this);
    }

    private double fromParents(int i, double[] vector) {
        int[] indices = parents[i];
        double[] row = entries[i];
        double sum = 0;
        for (int k = 0; k < indices.length; k++) {
            sum += row[k] * vector[indices[k]];
        }
        return sum;
    }

    @Override
    public void timesInPlace(double[] vector) {
        for (int i : order) {
            vector[i] = (vector[i] - fromParents(i, vector)) * (1 / own[i]);
        }
    }

    @Override
    public double[] solve(double[] vector) {
        double[] product = new double[vector.length];
        for (int i = 0; i < product.length; i++) {
            product[i] = own[i] * vector[i] + fromParents(i, vector);
        }
        return product;
    }

    @Override
    public double[] transposeTimes(double[] vector) {
        double[] product = vector.clone();
        for (int place = order.length - 1; place >= 0; place--) {
            int i = order[place];
            product[i] *= 1 / own[i];
            for (int k = 0; k < parents[i].length; k++) {
                product[parents[i][k]] -= entries[i][k] * product[i];
            }
        }
        return product;
    }

    @Override
    public double distance(double[] point, double[] centre, Axes axes, double enough, double[] scratch) {
        double sum = 0;
        for (int place = 0; place < order.length && sum <= enough; place++) {
            int i = order[place];
            scratch[i] = axes.shortest(i, point[i] - centre[i]);
            double standard = own[i] * scratch[i] + fromParents(i, scratch);
            sum += standard * standard;
        }
        return sum;
    }

    @Override
    public double pivot(int axis) {
        return 1 / own[axis];
    }

    @Override
    public double spread(int axis) {
        return spreads[axis];
    }

    @Override
    public double[] precisions() {
        double[] precisions = Arrays.stream(own).map(entry -> entry * entry).toArray();
        for (int i = 0; i < own.length; i++) {
            for (int k = 0; k < parents[i].length; k++) {
                precisions[parents[i][k]] += entries[i][k] * entries[i][k];
            }
        }
        return precisions;
    }

    @Override
    public Factor stretched(IntToDoubleFunction stretch) {
        double[] stretched = new double[own.length];
        Arrays.setAll(stretched, i -> spreads[i] * stretch.applyAsDouble(i));
        return divided(i -> 1, stretch, stretched);
    }

    @Override
    public Factor times(CholeskyFactor inner) {
        return inner.isDiagonal() ? divided(inner::pivot, i -> 1, null) : dense(inner::timesInPlace);
    }

    /** Returns the factor whose inverse has each row and each column divided by a number of its own. */
    private SparseFactor divided(
            IntToDoubleFunction ofRow, IntToDoubleFunction ofColumn, double @Nullable [] newSpreads) {
        double[][] newEntries = new double[own.length][];
        double[] newOwn = new double[own.length];
        for (int i = 0; i < own.length; i++) {
            newOwn[i] = own[i] / ofRow.applyAsDouble(i) / ofColumn.applyAsDouble(i);
            newEntries[i] = new double[parents[i].length];
            for (int k = 0; k < parents[i].length; k++) {
                newEntries[i][k] = entries[i][k] / ofRow.applyAsDouble(i) / ofColumn.applyAsDouble(parents[i][k]);
            }
        }
        return new SparseFactor(order, parents, newEntries, newOwn, newSpreads);
    }

    @Override
    public void write(DataOutput out) throws IOException {
        for (double[] numbers : List.of(new double[0], own, spreads)) {
            Codec.DOUBLES.write(numbers, out);
        }
        Codec.INTS.write(order, out);
        for (int i = 0; i < own.length; i++) {
            Codec.INTS.write(parents[i], out);
            Codec.DOUBLES.write(entries[i], out);
        }
    }

    /** Reads what follows the empty row. */
    static SparseFactor read(DataInput in) throws IOException {
        double[] own = Codec.DOUBLES.read(in);
        double[] spreads = Codec.DOUBLES.read(in);
        int[] order = Codec.INTS.read(in);
        int[][] parents = new int[own.length][];
        double[][] entries = new double[own.length][];
        for (int i = 0; i < own.length; i++) {
            parents[i] = Codec.INTS.read(in);
            entries[i] = Codec.DOUBLES.read(in);
        }
        return new SparseFactor(order, parents, entries, own, spreads);
    }
}
