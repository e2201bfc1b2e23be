package io.aee.rings;

import io.aee.api.Option;
import io.aee.api.Options;
import io.aee.api.RingBounds;
import io.aee.api.RingStrategy;
import java.util.List;

/** Rings that do not move, as in the Equi-Energy sampler of Kou, Zhou and Wong (2006). */
public final class FixedRings implements RingStrategy {
    private final double[] given;

    /** Creates the strategy that takes its bounds from a short pilot. */
    public FixedRings() {
        this(new double[0]);
    }

    private FixedRings(double[] given) {
        this.given = given;
    }

    @Override
    public String name() {
        return "fixed";
    }

    @Override
    public String description() {
        return "Rings that never move; no jump is made until each holds a state";
    }

    @Override
    public List<Option> options() {
        return List.of(new Option(
                "bounds",
                "",
                "increasing log densities (over the reference's, if there is one) with commas between them;"
                        + " by default evenly spaced over a short pilot"));
    }

    @Override
    public boolean adaptive() {
        return false;
    }

    @Override
    public RingStrategy configure(Options options) {
        double[] bounds = options.numbers("bounds");
        for (int i = 1; i < bounds.length; i++) {
            if (bounds[i] <= bounds[i - 1]) {
                throw options.invalid("bounds", "strictly increasing");
            }
        }
        return new FixedRings(bounds);
    }

    @Override
    public RingBounds newBounds(int rings) {
        if (given.length == 0) {
            return new PilotBounds(rings);
        }
        return new RingBounds() {
            @Override
            public void observe(double energy) {}

            @Override
            public double[] bounds() {
                return given.clone();
            }
        };
    }
}
