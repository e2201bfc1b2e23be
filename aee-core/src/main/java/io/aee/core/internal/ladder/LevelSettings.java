package io.aee.core.internal.ladder;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Locale;

/**
 * The settings of one level of one replicate.
 *
 * @param replicate the replicate, from 0
 * @param level the level, from 0 for the cold one
 * @param temperature this level's temperature
 * @param hotter the next level's temperature, or NaN at the top
 * @param rings the number of rings to cut that level's history into
 * @param ringless the share of jumps that ignore the rings
 * @param memory the share of that level's past that its history remembers
 * @param historyCap the cap on that history
 */
public record LevelSettings(
        int replicate,
        int level,
        double temperature,
        double hotter,
        int rings,
        double ringless,
        double memory,
        int historyCap) {
    void write(DataOutput out) throws IOException {
        out.writeInt(replicate);
        out.writeInt(level);
        out.writeDouble(temperature);
        out.writeDouble(hotter);
        out.writeInt(rings);
        out.writeDouble(ringless);
        out.writeDouble(memory);
        out.writeInt(historyCap);
    }

    static LevelSettings read(DataInput in) throws IOException {
        return new LevelSettings(
                in.readInt(),
                in.readInt(),
                in.readDouble(),
                in.readDouble(),
                in.readInt(),
                in.readDouble(),
                in.readDouble(),
                in.readInt());
    }

    String describe() {
        return String.format(
                Locale.ROOT, "on level %d (temperature %.4g) of replicate %d", level + 1, temperature, replicate + 1);
    }
}
