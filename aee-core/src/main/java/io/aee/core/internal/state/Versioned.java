package io.aee.core.internal.state;

import io.aee.api.BadInputException;
import io.aee.api.Stateful;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.List;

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

    /** Writes each part after its version. */
    static void writeAll(List<? extends Versioned> parts, DataOutput out) throws IOException {
        for (Versioned part : parts) {
            out.writeInt(part.version());
            part.save(out);
        }
    }

    /** Reads what {@link #writeAll} wrote, in this release or an earlier one. */
    static void readAll(List<? extends Versioned> parts, DataInput in) throws IOException {
        for (Versioned part : parts) {
            int version = in.readInt();
            if (version < 1 || version > part.version()) {
                throw new BadInputException(
                        "the run's part " + part.getClass().getSimpleName() + " was saved in version " + version
                                + ", but this release reads up to " + part.version() + ": upgrade aee");
            }
            part.restore(in, version);
        }
    }
}
