package io.aee.core.internal.ladder;

import io.aee.api.Codec;
import io.aee.api.Point;
import io.aee.core.internal.state.Excerpt;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

/** What a level knows of the next hotter one, and its {@linkplain EquiEnergyJump jumps} into that history. */
final class HistoryJumps<S> {
    private final History<S> history;
    private final EquiEnergyJump<S> jump;
    private final Codec<Point<S>> points;

    /** The hotter level's last block. It is filed when this level next runs, so that the work falls to its thread. */
    private Excerpt<Point<S>> pending = Excerpt.empty();

    /** Starts with an empty history. */
    HistoryJumps(Parts<S> parts, LevelSettings settings) {
        this.points = parts.points();
        this.history = new History<>(
                settings.historyCap(), settings.memory(), points, parts.rings(), settings.rings(), parts.selection());
        this.jump = new EquiEnergyJump<>(history, 1 / settings.temperature() - 1 / settings.hotter());
    }

    boolean hasPending() {
        return !pending.items().isEmpty();
    }

    /** Takes the hotter level's next block. The last must have been filed. */
    void receive(Excerpt<Point<S>> excerpt) {
        pending = excerpt;
    }

    void filePending() {
        if (hasPending()) {
            history.extend(pending);
            pending = Excerpt.empty();
        }
    }

    boolean allowed() {
        return jump.allowed();
    }

    /** Returns where a jump lands, or null if it is rejected. */
    @Nullable
    Point<S> from(Point<S> current, boolean acrossRings, RandomGenerator random) {
        return acrossRings ? jump.acrossRings(current, random) : jump.from(current, random);
    }

    History<S> history() {
        return history;
    }

    /** A checkpoint holds these states apart from the history. */
    void savePending(DataOutput out) throws IOException {
        pending.write(points, out);
    }

    void restorePending(DataInput in) throws IOException {
        pending = Excerpt.read(points, in);
    }
}
