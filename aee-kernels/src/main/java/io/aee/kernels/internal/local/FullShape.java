package io.aee.kernels.internal.local;

import io.aee.api.Codec;
import io.aee.kernels.internal.Matrices;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;

/** Axes in any directions. */
final class FullShape implements Shape {
    /** If no coordinate's squared correlations add up to more, ignoring them costs less than applying the matrix. */
    private static final double WEAK_CORRELATION = 0.2;

    private final double[][] axes;

    private FullShape(double[][] axes) {
        this.axes = axes;
    }

    /** Returns other axes for the same covariance: the combinations in the rows of an orthogonal matrix. */
    static Shape rotated(Shape shape, double[][] rotation) {
        return new FullShape(
                Arrays.stream(rotation).map(row -> shape.times(row.clone())).toArray(double[][]::new));
    }

    @Override
    public double[] times(double[] v) {
        double[] sum = new double[v.length];
        for (int i = 0; i < v.length; i++) {
            Matrices.addScaled(sum, v[i], axes[i]);
        }
        return sum;
    }

    @Override
    public double[] transposeTimes(double[] v) {
        double[] product = new double[v.length];
        for (int i = 0; i < v.length; i++) {
            product[i] = Matrices.dot(axes[i], v);
        }
        return product;
    }

    @Override
    public double[] axis(int index) {
        return axes[index];
    }

    @Override
    public double[] spreads() {
        double[] spreads = new double[axes.length];
        for (int i = 0; i < spreads.length; i++) {
            spreads[i] = Math.sqrt(covariances(i)[i]);
        }
        return spreads;
    }

    @Override
    public Shape stretched(double[] factors) {
        double[][] stretched = new double[axes.length][axes.length];
        for (int i = 0; i < axes.length; i++) {
            Matrices.addScaled(stretched[i], factors[i], axes[i]);
        }
        return new FullShape(stretched);
    }

    @Override
    public Shape simplified() {
        double[] spreads = spreads();
        for (int i = 0; i < spreads.length; i++) {
            double[] correlations = covariances(i);
            for (int j = 0; j < spreads.length; j++) {
                correlations[j] /= spreads[i] * spreads[j];
            }
            if (Matrices.dot(correlations, correlations) - 1 > WEAK_CORRELATION) {
                return this;
            }
        }
        return new DiagonalShape(spreads);
    }

    private double[] covariances(int coordinate) {
        double[] row = new double[axes.length];
        for (double[] axis : axes) {
            Matrices.addScaled(row, axis[coordinate], axis);
        }
        return row;
    }

    @Override
    public void write(DataOutput out) throws IOException {
        out.writeBoolean(true);
        out.writeInt(axes.length);
        for (double[] axis : axes) {
            Codec.DOUBLES.write(axis, out);
        }
    }

    static Shape read(DataInput in) throws IOException {
        double[][] axes = new double[in.readInt()][];
        for (int i = 0; i < axes.length; i++) {
            axes[i] = Codec.DOUBLES.read(in);
        }
        return new FullShape(axes);
    }
}
