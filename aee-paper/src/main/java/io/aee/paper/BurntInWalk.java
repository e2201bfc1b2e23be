package io.aee.paper;

import io.aee.api.Chain;
import io.aee.api.LocalKernel;
import io.aee.api.Mover;
import io.aee.api.Options;
import io.aee.api.Preset;
import io.aee.api.Target;
import io.aee.kernels.RandomWalk;
import java.util.Map;

/** The paper's random walk, whose first step is a whole burn-in: its way from the start then enters no history. */
final class BurntInWalk implements LocalKernel<double[]> {
    /** Several times what a random walk in ten dimensions needs to tune its step and forget its start. */
    static final int BURN_IN = 1000;

    private final RandomWalk walk =
            new RandomWalk().configure(Options.of(new RandomWalk(), Map.of()).withPreset(Preset.PAPER));

    @Override
    public Class<double[]> stateType() {
        return double[].class;
    }

    /** The mover saves nothing, since the experiments' runs are never resumed. */
    @Override
    public Mover<double[]> newMover(Target<double[]> target) {
        Mover<double[]> mover = walk.newMover(target);
        return new Mover<>() {
            private int steps = BURN_IN;

            @Override
            public void step(Chain<double[]> chain) {
                for (int step = 0; step < steps; step++) {
                    mover.step(chain);
                }
                steps = 1;
            }
        };
    }
}
