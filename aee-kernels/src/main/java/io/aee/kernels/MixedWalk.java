package io.aee.kernels;

import io.aee.api.Mover;
import io.aee.api.Preset;
import io.aee.api.Target;
import io.aee.kernels.internal.Priorities;
import io.aee.kernels.internal.walk.Walk;

/** Metropolis on one coordinate at a time, for vectors with integers or categories. It also swaps two categories. */
public final class MixedWalk extends MixedKernel {
    /** Makes the kernel. */
    public MixedWalk() {}

    @Override
    public String description() {
        return "Metropolis on one coordinate at a time, for vectors with integers or categories";
    }

    @Override
    public int priority(Preset preset) {
        return Priorities.LOCAL;
    }

    @Override
    public Mover<double[]> newMover(Target<double[]> target) {
        return new Walk<>(spaceOf(target), 0);
    }
}
