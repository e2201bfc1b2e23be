package io.aee.kernels.internal.local;

import io.aee.api.Codec;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;

/** As many axes as there are free coordinates, each about a standard deviation long: the columns of a matrix L. */
sealed interface Shape permits DiagonalShape, FullShape {
    /** Returns L times {@code v}, for which it may reuse {@code v}. */
    double[] times(double[] v);

    /** Returns the transpose of L times {@code v}, in a new array. */
    double[] transposeTimes(double[] v);

    /** Returns one axis, which the caller does not change. */
    double[] axis(int index);

    /** Returns the standard deviation in each coordinate of L times a standard normal vector. */
    double[] spreads();

    /** Returns this shape with each axis multiplied by its factor. */
    Shape stretched(double[] factors);

    /** Returns a shape that is cheaper to apply if one is nearly as good, and otherwise this. */
    Shape simplified();

    void write(DataOutput out) throws IOException;

    static Shape read(DataInput in) throws IOException {
        return in.readBoolean() ? FullShape.read(in) : new DiagonalShape(Codec.DOUBLES.read(in));
    }
}
