package io.aee.core.internal.ladder;

import io.aee.api.Stateful;
import io.aee.core.internal.state.Wire;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.function.Supplier;

/** A count of evaluations that went wrong in one way, with a description of the first. */
public final class Incidents implements Stateful {
    private long count;
    private String example = "";

    void note(Supplier<String> description) {
        example = count++ == 0 ? description.get() : example;
    }

    /** Takes in another's. */
    public void add(Incidents other) {
        example = count == 0 ? other.example : example;
        count += other.count;
    }

    /** Returns how many there were. */
    public long count() {
        return count;
    }

    /** Returns the description of the first. */
    public String example() {
        return example;
    }

    @Override
    public void save(DataOutput out) throws IOException {
        out.writeLong(count);
        Wire.TEXT.write(example, out);
    }

    @Override
    public void restore(DataInput in) throws IOException {
        count = in.readLong();
        example = Wire.TEXT.read(in);
    }
}
