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
 * @param shares each level's share of the iterations. With those towards the atlas, they add up to 1
 * @param jumpProbability the paper's ε; on an exact ladder, each level's chance of trying an exchange in a scan
 * @param rings the number of rings
 * @param ringless the share of jumps that ignore the rings
 * @param memory the share of a level's past, the latest, that jumps draw from
 * @param exact whether levels exchange their current states, instead of jumping into histories
 * @param towardsAtlas the temperatures, above 1, of the levels that are tempered towards the atlas's approximation
 */
public record LadderPlan(
        List<Double> temperatures,
        List<Double> shares,
        double jumpProbability,
        int rings,
        double ringless,
        double memory,
        boolean exact,
        List<Double> towardsAtlas) {
    /** Returns the number of levels, without those towards the atlas. */
    public int levels() {
        return temperatures.size();
    }

    /** Returns a level's iterations for each one of the cold level. */
    public double pace(int level) {
        return shares.get(level) / shares.get(0);
    }

    /** Returns, for an exact ladder, the cold level's iterations for each one of a hotter level. */
    public int period() {
        return levels() == 1 ? Integer.MAX_VALUE : (int) Math.round(1 / pace(1));
    }

    /** Writes this plan. */
    public void write(DataOutput out) throws IOException {
        Wire.writeList(temperatures, Wire.DOUBLE::write, out);
        Wire.writeList(shares, Wire.DOUBLE::write, out);
        out.writeDouble(jumpProbability);
        out.writeInt(rings);
        out.writeDouble(ringless);
        out.writeDouble(memory);
        out.writeBoolean(exact);
        Wire.writeList(towardsAtlas, Wire.DOUBLE::write, out);
    }

    /** Reads what {@link #write} wrote. Version 1 knew no exact ladder. */
    public static LadderPlan read(DataInput in, int version) throws IOException {
        return new LadderPlan(
                Wire.readList(Wire.DOUBLE::read, in),
                Wire.readList(Wire.DOUBLE::read, in),
                in.readDouble(),
                in.readInt(),
                in.readDouble(),
                in.readDouble(),
                version > 1 && in.readBoolean(),
                version > 1 ? Wire.readList(Wire.DOUBLE::read, in) : List.of());
    }
}
