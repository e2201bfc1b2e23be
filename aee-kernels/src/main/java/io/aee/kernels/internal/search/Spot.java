package io.aee.kernels.internal.search;

import io.aee.api.Codec;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;

/** A point of a {@link Landscape} with its height. Nobody changes the array. */
public final class Spot {
    private final double[] point;
    private final double height;

    /** Pairs a point with its height. */
    public Spot(double[] point, double height) {
        this.point = point;
        this.height = height;
    }

    /** Returns the point. */
    public double[] point() {
        return point;
    }

    /** Returns the log density there. */
    public double height() {
        return height;
    }

    /** Returns whether the density is positive there. */
    public boolean inside() {
        return height > Double.NEGATIVE_INFINITY;
    }

    /** Writes this spot. */
    public void write(DataOutput out) throws IOException {
        Codec.DOUBLES.write(point, out);
        out.writeDouble(height);
    }

    /** Reads what {@link #write} wrote. */
    public static Spot read(DataInput in) throws IOException {
        return new Spot(Codec.DOUBLES.read(in), in.readDouble());
    }

    /** Returns the point a step away along one axis. */
    double[] beside(int axis, double step) {
        double[] moved = point.clone();
        moved[axis] += step;
        return moved;
    }
}
