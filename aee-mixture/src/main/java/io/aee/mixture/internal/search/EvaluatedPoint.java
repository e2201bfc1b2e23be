package io.aee.mixture.internal.search;

import io.aee.api.Codec;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;

/** A point of an {@link Objective} with its log density. Nobody changes the array. */
public final class EvaluatedPoint {
    private final double[] position;
    private final double logDensity;

    /** Pairs a point with its log density. */
    public EvaluatedPoint(double[] position, double logDensity) {
        this.position = position;
        this.logDensity = logDensity;
    }

    /** Returns the point. */
    public double[] position() {
        return position;
    }

    /** Returns the log density there. */
    public double logDensity() {
        return logDensity;
    }

    /** Returns whether the density is positive there. */
    public boolean inSupport() {
        return logDensity > Double.NEGATIVE_INFINITY;
    }

    /** Writes this point. */
    public void write(DataOutput out) throws IOException {
        Codec.DOUBLES.write(position, out);
        out.writeDouble(logDensity);
    }

    /** Reads what {@link #write} wrote. */
    public static EvaluatedPoint read(DataInput in) throws IOException {
        return new EvaluatedPoint(Codec.DOUBLES.read(in), in.readDouble());
    }

    /** Returns the point a step away along one axis. */
    double[] beside(int axis, double step) {
        double[] moved = position.clone();
        moved[axis] += step;
        return moved;
    }
}
