package io.aee.mixture.internal.modes;

import io.aee.api.Codec;
import io.aee.api.Domain;
import io.aee.kernels.internal.Axes;
import io.aee.mixture.internal.mixture.Ellipsoid;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;
import java.util.BitSet;

/**
 * The last component that was put on a ridge, from which the next follows.
 *
 * @param linear the linear coordinates of the chart that all of this is in
 * @param base the point through which its factor's section runs
 * @param factor the index of that factor
 * @param shape the component's shape
 * @param behind the centre of the one before it
 * @param logMassShift the log of the section's mass, less that of the whole target
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and nobody changes the arrays.
record RidgeEnd(BitSet linear, double[] base, int factor, Ellipsoid shape, double[] behind, double logMassShift) {
    void write(DataOutput out) throws IOException {
        Codec.INTS.write(linear.stream().toArray(), out);
        Codec.DOUBLES.write(base, out);
        out.writeInt(factor);
        Codec.INTS.write(shape.axes().indices(), out);
        shape.write(out);
        Codec.DOUBLES.write(behind, out);
        out.writeDouble(logMassShift);
    }

    static RidgeEnd read(Domain domain, DataInput in) throws IOException {
        BitSet linear = new BitSet();
        Arrays.stream(Codec.INTS.read(in)).forEach(linear::set);
        return new RidgeEnd(
                linear,
                Codec.DOUBLES.read(in),
                in.readInt(),
                Ellipsoid.read(new Axes(domain, Codec.INTS.read(in)), in),
                Codec.DOUBLES.read(in),
                in.readDouble());
    }
}
