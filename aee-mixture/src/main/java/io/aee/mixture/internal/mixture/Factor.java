package io.aee.mixture.internal.mixture;

import io.aee.api.Codec;
import io.aee.kernels.internal.Axes;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.function.IntToDoubleFunction;

/** A square root L of a covariance, which turns standardised offsets into offsets. Immutable. */
sealed interface Factor permits CholeskyFactor, SparseFactor {
    /** Replaces a vector by L times it. */
    void timesInPlace(double[] vector);

    /** Returns the inverse of L times a vector. */
    double[] solve(double[] vector);

    /** Returns the transpose of L times a vector. */
    double[] transposeTimes(double[] vector);

    /**
     * Returns the squared length of a point's standardised offset from a centre. It may stop at any value above
     * {@code enough}.
     */
    double distance(double[] point, double[] centre, Axes axes, double enough, double[] scratch);

    /** Returns a diagonal entry of L: a coordinate's standard deviation, given those before it. */
    double pivot(int axis);

    /** Returns a coordinate's standard deviation. */
    double spread(int axis);

    /** Returns the diagonal of the inverse covariance. */
    double[] precisions();

    /** Returns the factor with each coordinate stretched. */
    Factor stretched(IntToDoubleFunction stretch);

    /** Returns a factor of the covariance that L times {@code inner} has. */
    Factor times(CholeskyFactor inner);

    void write(DataOutput out) throws IOException;

    /** A sparse factor begins with an empty row, which no other has. */
    static Factor read(int size, DataInput in) throws IOException {
        double[][] rows = new double[size][];
        for (int i = 0; i < size; i++) {
            rows[i] = Codec.DOUBLES.read(in);
            if (rows[i].length == 0) {
                return SparseFactor.read(in);
            }
        }
        return new CholeskyFactor(rows);
    }
}
