package io.aee.core.internal.run;

import io.aee.api.Codec;
import io.aee.api.Point;
import io.aee.core.internal.state.Wire;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** A sample of the cold chains' latest states, around which a wide reference is placed. */
final class RecentStates<S> {
    /** So many give a centre and a spread. Each block renews a quarter, so that they follow the chains. */
    private static final int RECENT = 128;

    private static final int RECENT_A_BLOCK = 32;

    private List<Point<S>> recent = new ArrayList<>();

    void remember(List<Point<S>> visited) {
        for (int i = 0; i < visited.size(); i += 1 + visited.size() / RECENT_A_BLOCK) {
            recent.add(visited.get(i));
        }
        recent.subList(0, Math.max(0, recent.size() - RECENT)).clear();
    }

    Stream<Point<S>> stream() {
        return recent.stream();
    }

    void save(Codec<Point<S>> codec, DataOutput out) throws IOException {
        Wire.writeList(recent, codec::write, out);
    }

    void restore(Codec<Point<S>> codec, DataInput in) throws IOException {
        recent = Wire.readList(codec::read, in);
    }
}
