package io.aee.core.internal.ladder;

import io.aee.api.Point;
import io.aee.api.Reference;
import io.aee.api.Target;
import io.aee.core.internal.state.Wire;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a level is tempered towards: the target's own reference if it has one, a wide one, or the atlas's approximation.
 */
public final class ReferenceChoice<S> {
    private final boolean atlas;
    private final List<Point<S>> around;
    private final double widening;

    /** The wide reference, once it is built. All the levels of a ladder share it. */
    private @Nullable Reference<S> wide;

    private ReferenceChoice(boolean atlas, List<Point<S>> around, double widening) {
        this.atlas = atlas;
        this.around = around;
        this.widening = widening;
    }

    /** Returns the choice of the target's own reference, or at none. */
    public static <S> ReferenceChoice<S> own() {
        return new ReferenceChoice<>(false, List.of(), 0);
    }

    /** Returns the choice of the target's wide reference around some states. */
    public static <S> ReferenceChoice<S> wide(List<Point<S>> around, double widening) {
        return new ReferenceChoice<>(false, around, widening);
    }

    /** Returns the choice of the atlas's approximation. */
    public static <S> ReferenceChoice<S> ofAtlas() {
        return new ReferenceChoice<>(true, List.of(), 0);
    }

    /** Returns whether it is at a wide reference. */
    public boolean isWide() {
        return widening > 0;
    }

    boolean atlas() {
        return atlas;
    }

    @Nullable
    Reference<S> wideReference(Target<S> target) {
        if (wide == null && isWide()) {
            wide = target.wideReference(around.stream().map(Point::state).toList(), widening)
                    .orElse(null);
        }
        return wide;
    }

    /** Writes this choice. */
    public void write(Parts<S> parts, DataOutput out) throws IOException {
        out.writeBoolean(atlas);
        Wire.writeList(around, parts.points()::write, out);
        out.writeDouble(widening);
    }

    /** Reads what {@link #write} wrote. */
    public static <S> ReferenceChoice<S> read(Parts<S> parts, DataInput in) throws IOException {
        return new ReferenceChoice<>(in.readBoolean(), Wire.readList(parts.points()::read, in), in.readDouble());
    }
}
