package io.aee.api;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;

/**
 * Writes states and reads them back exactly.
 *
 * @param <S> the type of state
 */
public interface Codec<S> {
    /** Arrays of doubles, of any length. */
    Codec<double[]> DOUBLES = new ArrayCodecs.Doubles();

    /** Arrays of ints, of any length. */
    Codec<int[]> INTS = new ArrayCodecs.Ints();

    /** Arrays of booleans, of any length. */
    Codec<boolean[]> BOOLEANS = new ArrayCodecs.Booleans();

    /** Writes one state. */
    void write(S state, DataOutput out) throws IOException;

    /** Reads one state. */
    S read(DataInput in) throws IOException;
}
