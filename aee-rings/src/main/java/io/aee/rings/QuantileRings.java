package io.aee.rings;

import io.aee.api.Preset;
import io.aee.api.RingBounds;
import io.aee.api.RingStrategy;

/** Cuts at the empirical quantiles of the energies, so that all rings are equally full: the paper's first strategy. */
public final class QuantileRings implements RingStrategy {
    /** Creates the strategy. */
    public QuantileRings() {}

    @Override
    public String name() {
        return "quantile";
    }

    @Override
    public String description() {
        return "Equally full rings, cut at the empirical quantiles of the energies";
    }

    @Override
    public int priority(Preset preset) {
        return 100;
    }

    @Override
    public RingBounds newBounds(int rings) {
        return new QuantileSketch(rings);
    }
}
