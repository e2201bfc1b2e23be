package io.aee.rings;

import io.aee.api.Option;
import io.aee.api.Options;
import io.aee.api.Preset;
import io.aee.api.SelectionFunction;
import java.util.List;

/** The continuous selection that the paper's proofs need: h(u) = (1 − d(u, ring) / r)<sub>+</sub>, in log units. */
public final class SoftSelection implements SelectionFunction {
    private static final double DEFAULT_RADIUS = 1;

    private final double radius;

    /** Creates the function with its default radius. */
    public SoftSelection() {
        this(DEFAULT_RADIUS);
    }

    private SoftSelection(double radius) {
        this.radius = radius;
    }

    @Override
    public String name() {
        return "soft";
    }

    @Override
    public String description() {
        return "Jumps also to states just outside the ring, the less often the farther out";
    }

    @Override
    public List<Option> options() {
        return List.of(new Option(
                "radius", String.valueOf(DEFAULT_RADIUS), "how far beyond its bounds a ring reaches, in log units"));
    }

    @Override
    public int priority(Preset preset) {
        return 50;
    }

    @Override
    public SelectionFunction configure(Options options) {
        return new SoftSelection(options.positive("radius"));
    }

    @Override
    public double membership(double energy, double low, double high) {
        double distance = energy < low ? low - energy : energy > high ? energy - high : 0;
        return Math.max(0, 1 - distance / radius);
    }
}
