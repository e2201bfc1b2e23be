package io.aee.core.internal.tuning;

import io.aee.core.internal.state.Wire;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.List;

/**
 * The shape of the ladder, which all replicates share.
 *
 * @param temperatures rising from 1
 * @param shares each level's share of the iterations, adding up to 1
 * @param jumpProbability the paper's ε
 * @param rings the number of rings
 * @param ringless the share of jumps that ignore the rings
 * @param memory the share of a level's past, the latest, that jumps draw from
 */
public record LadderPlan(
        List<Double> temperatures,
        List<Double> shares,
        double jumpProbability,
        int rings,
        double ringless,
        double memory) {
    /** Returns the number of levels. */
    public int levels() {
        return temperatures.size();
    }

    /** Returns a level's iterations for each one of the cold level. */
    public double pace(int level) {
        return shares.get(level) / shares.get(0);
    }

    /** Writes this plan. */
    public void write(DataOutput out) throws IOException {
        Wire.writeList(temperatures, Wire.DOUBLE::write, out);
        Wire.writeList(shares, Wire.DOUBLE::write, out);
        out.writeDouble(jumpProbability);
        out.writeInt(rings);
        out.writeDouble(ringless);
        out.writeDouble(memory);
    }

    /** Reads what {@link #write} wrote. */
    public static LadderPlan read(DataInput in) throws IOException {
        return new LadderPlan(
                Wire.readList(Wire.DOUBLE::read, in),
                Wire.readList(Wire.DOUBLE::read, in),
                in.readDouble(),
                in.readInt(),
                in.readDouble(),
                in.readDouble());
    }
}
