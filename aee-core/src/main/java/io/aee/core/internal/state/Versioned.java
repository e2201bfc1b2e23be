package io.aee.core.internal.state;

import io.aee.api.Stateful;
import java.io.DataInput;
import java.io.IOException;

/** A part of a checkpoint, which has a version of its own and reads every earlier one. */
public interface Versioned extends Stateful {
    /** Returns the version that {@link #save} writes. Any change to that raises it. */
    int version();

    /** Reads what {@link #save} wrote in this version or an earlier one. */
    void restore(DataInput in, int version) throws IOException;

    @Override
    default void restore(DataInput in) throws IOException {
        restore(in, version());
    }
}
