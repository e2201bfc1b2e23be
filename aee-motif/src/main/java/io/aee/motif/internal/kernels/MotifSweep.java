package io.aee.motif.internal.kernels;

import io.aee.api.Chain;
import io.aee.api.Preset;
import io.aee.motif.internal.model.MotifTarget;
import io.aee.motif.internal.model.Shortlist;
import io.aee.motif.internal.model.Sites;

/** The default motif kernel: a block move, which on long data mostly keeps to the shortlist, and then a local one. */
public final class MotifSweep extends SitesKernel {
    /** A step on a shortlist costs about as much as scanning this many positions, for each window on it and in all. */
    private static final double WINDOW_COST = 3;

    private static final double STEP_COST = 3000;

    /** However long the data, this share of the steps scan them all, so that no site off the shortlist lingers. */
    private static final double FEWEST_FULL_SCANS = 0.08;

    private final MotifLocal local = new MotifLocal();

    /** Creates the kernel. */
    public MotifSweep() {}

    @Override
    public String description() {
        return "A step of motif-block, then one of motif-local";
    }

    @Override
    public int priority(Preset preset) {
        return 50;
    }

    @Override
    void step(MotifTarget target, Chain<Sites> chain) {
        MotifBlock.step(
                target,
                chain,
                target.shortlist().filter(list -> chain.random().nextDouble() >= shareOfFullScans(target, list)));
        local.step(target, chain);
    }

    /** Gives the two kinds of block move about the same time. */
    private static double shareOfFullScans(MotifTarget target, Shortlist list) {
        return Math.max(
                FEWEST_FULL_SCANS,
                (STEP_COST + WINDOW_COST * list.size())
                        / target.model().dna().sequences().positions());
    }
}
