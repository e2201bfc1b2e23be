package io.aee.kernels.internal.local;

import io.aee.api.Codec;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;

/** Axes along the coordinates. */
final class DiagonalShape implements Shape {
    private final double[] widths;

    DiagonalShape(double[] widths) {
        this.widths = widths;
    }

    static Shape unit(int dimension) {
        double[] ones = new double[dimension];
        Arrays.fill(ones, 1);
        return new DiagonalShape(ones);
    }

    /** Returns the widths, which the caller must not change. */
    double[] widths() {
        return widths;
    }

    @Override
    public double[] times(double[] v) {
        for (int i = 0; i < v.length; i++) {
            v[i] *= widths[i];
        }
        return v;
    }

    @Override
    public double[] transposeTimes(double[] v) {
        return times(v.clone());
    }

    @Override
    public double[] axis(int index) {
        double[] axis = new double[widths.length];
        axis[index] = widths[index];
        return axis;
    }

    @Override
    public double[] spreads() {
        return widths.clone();
    }

    @Override
    public Shape stretched(double[] factors) {
        return new DiagonalShape(transposeTimes(factors));
    }

    @Override
    public Shape simplified() {
        return this;
    }

    @Override
    public void write(DataOutput out) throws IOException {
        out.writeBoolean(false);
        Codec.DOUBLES.write(widths, out);
    }
}
