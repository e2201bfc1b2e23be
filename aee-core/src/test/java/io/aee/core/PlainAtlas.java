package io.aee.core;

import io.aee.api.Reference;
import io.aee.api.Warning;
import io.aee.api.internal.Atlas;
import java.util.List;
import java.util.function.ToIntFunction;

/** An atlas with only the methods that the first release asked for. */
public record PlainAtlas<S>(List<Atlas.Mode<S>> modes, ToIntFunction<S> labels, Reference<S> approximation)
        implements Atlas<S> {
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
