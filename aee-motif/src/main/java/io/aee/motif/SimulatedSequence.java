package io.aee.motif;

import io.aee.api.Target;
import io.aee.core.Result;
import io.aee.motif.internal.model.MotifTarget;
import io.aee.motif.internal.model.Priors;
import io.aee.motif.internal.model.Simulation;
import io.aee.motif.internal.model.Sites;
import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;

/** A sequence drawn from the model of the paper by Schreck, Fort and Moulines, with the posterior of its sites. */
public final class SimulatedSequence {
    /** The width of the paper's motif. */
    public static final int WIDTH = Simulation.PAPER_WIDTH;

    private final Simulation truth;
    private final MotifTarget target;

    /** Draws a sequence of the paper's length. */
    public SimulatedSequence(RandomGenerator random) {
        truth = Simulation.asPublished(Simulation.PAPER_LENGTH, random);
        target = MotifTarget.asPublished(truth.sequences(), WIDTH, Priors.PAPER);
    }

    /** Returns where its sites start, from 0, in rising order. */
    public List<Integer> starts() {
        return truth.starts();
    }

    /** Returns the posterior, under the paper's priors. */
    public Target<?> target() {
        return target;
    }

    /** Returns, for each base, the share of these draws of the {@link #target} in which it lies in a site. */
    public List<Double> coverage(Result.Draws draws) {
        return Arrays.stream(target.coverage(draws.states(Sites.class)), 0, Simulation.PAPER_LENGTH)
                .boxed()
                .toList();
    }
}
