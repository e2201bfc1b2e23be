package io.aee.core;

import io.aee.api.Reference;
import io.aee.api.Warning;
import io.aee.api.internal.Atlas;
import java.util.List;
import java.util.function.ToIntFunction;

/** An atlas with given modes, and an approximation for the even replicates and one for the odd. */
public record PlainAtlas<S>(
        List<Atlas.Mode<S>> modes, ToIntFunction<S> labels, Reference<S> approximation, Reference<S> odd)
        implements Atlas<S> {
    public PlainAtlas(List<Atlas.Mode<S>> modes, ToIntFunction<S> labels, Reference<S> approximation) {
        this(modes, labels, approximation, approximation);
    }

    @Override
    public Atlas<S> forReplicate(int replicate) {
        return replicate % 2 == 0 ? this : new PlainAtlas<>(modes, labels, odd);
    }

    @Override
    public int modeOf(S state) {
        return labels.applyAsInt(state);
    }

    @Override
    public double unseenMass() {
        return 0;
    }

    @Override
    public boolean fitsWell() {
        return false;
    }

    @Override
    public boolean settled() {
        return true;
    }

    @Override
    public List<Warning> warnings() {
        return List.of();
    }
}
