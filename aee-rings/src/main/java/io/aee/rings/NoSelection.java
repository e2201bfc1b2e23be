package io.aee.rings;

import io.aee.api.SelectionFunction;

/** Jumps go anywhere in the hotter level's history, which makes the sampler the paper's interacting MCMC. */
public final class NoSelection implements SelectionFunction {
    /** Creates the function. */
    public NoSelection() {}

    @Override
    public String name() {
        return "none";
    }

    @Override
    public String description() {
        return "Jumps to any state of the hotter level, whatever its energy (interacting MCMC)";
    }

    @Override
    public boolean selective() {
        return false;
    }

    @Override
    public double membership(double energy, double low, double high) {
        return 1;
    }
}
