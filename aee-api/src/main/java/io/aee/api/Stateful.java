package io.aee.api;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;

/**
 * An object that belongs to one chain and may adapt. Checkpoints and clusters save it, and restore it into a fresh
 * instance, which must then behave exactly as the original would have.
 */
public interface Stateful {
    /** Writes all that has been learnt. */
    default void save(DataOutput out) throws IOException {}

    /** Reads what {@link #save} wrote. */
    default void restore(DataInput in) throws IOException {}
}
