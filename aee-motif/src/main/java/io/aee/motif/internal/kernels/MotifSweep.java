package io.aee.motif.internal.kernels;

import io.aee.api.Chain;
import io.aee.api.Preset;
import io.aee.motif.internal.model.MotifTarget;
import io.aee.motif.internal.model.Sites;

/** The default motif kernel: a block move, which keeps to a shortlist where there is one, and at times a local move. */
public final class MotifSweep extends SitesKernel {
    /** A step on a shortlist costs about as much as scanning this many positions. Full scans get the same time. */
    private static final double STEP_COST = 1000;

    /** With more sites than this, one site more or less changes nothing, and a shift of phase only leaves the shortlist. */
    private static final int FEW_SITES = 30;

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
        boolean few = target.shortlist()
                .map(list -> list.expectedSites() <= FEW_SITES)
                .orElse(true);
        double fullScans = few ? STEP_COST / target.model().dna().sequences().positions() : 0;
        MotifBlock.step(
                target, chain, target.shortlist().filter(list -> chain.random().nextDouble() >= fullScans));
        if (few) {
            local.step(target, chain);
        }
    }
}
