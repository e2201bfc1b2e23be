package io.aee.rings;

import io.aee.api.Preset;
import io.aee.api.SelectionFunction;

/** Jumps stay within the ring of the current state, as in the Equi-Energy sampler and the paper's experiments. */
public final class HardSelection implements SelectionFunction {
    /** Creates the function. */
    public HardSelection() {}

    @Override
    public String name() {
        return "hard";
    }

    @Override
    public String description() {
        return "Jumps only to states in the same ring";
    }

    @Override
    public int priority(Preset preset) {
        return 100;
    }

    @Override
    public double membership(double energy, double low, double high) {
        return energy >= low && energy < high ? 1 : 0;
    }
}
