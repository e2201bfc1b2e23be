package io.aee.mixture.internal.discrete;

import io.aee.api.internal.Atlas;
import io.aee.kernels.internal.walk.StateSpace;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.List;

/**
 * The modes of a concluded atlas.
 *
 * @param modeOfComponent for each half, the mode of each fitted component, or -1 for one that no draw needed
 * @param needsJumps whether there are several that the walk does not join, and the search seems to have found them all
 */
record MetastableSets<S>(
        List<Atlas.Mode<S>> modes, List<List<Integer>> modeOfComponent, double unseenMass, boolean needsJumps) {
    static <S> MetastableSets<S> none() {
        return new MetastableSets<>(List.of(), List.of(), 0, false);
    }

    void write(StateSpace<S> space, DataOutput out) throws IOException {
        Lists.write(
                modes,
                (mode, to) -> {
                    space.codec.write(mode.peak(), to);
                    to.writeDouble(mode.weight());
                    to.writeInt(mode.foundBy());
                },
                out);
        Lists.write(modeOfComponent, (own, to) -> Lists.write(own, (mode, into) -> into.writeInt(mode), to), out);
        out.writeDouble(unseenMass);
        out.writeBoolean(needsJumps);
    }

    static <S> MetastableSets<S> read(StateSpace<S> space, DataInput in) throws IOException {
        return new MetastableSets<>(
                Lists.read(from -> new Atlas.Mode<>(space.codec.read(from), from.readDouble(), from.readInt()), in),
                Lists.read(from -> Lists.read(DataInput::readInt, from), in),
                in.readDouble(),
                in.readBoolean());
    }
}
