package io.aee.core.internal.recorders;

import io.aee.core.internal.state.Moments;
import io.aee.core.internal.state.Versioned;
import io.aee.core.internal.state.Wire;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/**
 * A replicate's draws summed up in a few dozen consecutive batches, for batch means (Flegal and Jones 2010). They merge
 * in pairs as the run grows.
 */
public final class Batches implements Versioned {
    /** There are between half this many and this many: enough for a variance, and each still long. */
    private static final int MOST = 32;

    private List<Moments> batches = new ArrayList<>();
    private long size = 1;

    void add(Moments block) {
        if (block.count() == 0) {
            return;
        }
        if (batches.isEmpty() || batches.get(batches.size() - 1).count() >= size) {
            batches.add(block);
        } else {
            batches.get(batches.size() - 1).add(block);
        }
        if (batches.size() == MOST) {
            List<Moments> merged = new ArrayList<>();
            for (int i = 0; i < MOST; i += 2) {
                merged.add(Moments.pool(batches.subList(i, i + 2)));
            }
            batches = merged;
            size = (long) (Moments.pool(merged).count() / merged.size());
        }
    }

    /** Returns the batches, which the caller must not change. */
    public List<Moments> all() {
        return batches;
    }

    /** That of the replicate's recorder. */
    @Override
    public int version() {
        return 3;
    }

    @Override
    public void save(DataOutput out) throws IOException {
        out.writeLong(size);
        Wire.writeList(batches, Moments::write, out);
    }

    @Override
    public void restore(DataInput in, int version) throws IOException {
        size = in.readLong();
        batches = Wire.readList(from -> Moments.read(from, version > 2), in);
    }
}
