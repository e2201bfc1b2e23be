package io.aee.motif.internal.kernels;

import io.aee.api.Chain;
import io.aee.api.Preset;
import io.aee.motif.internal.model.MotifTarget;
import io.aee.motif.internal.model.Sites;

/** The default motif kernel: a block move, and then a local one. */
public final class MotifSweep extends SitesKernel {
    private final MotifBlock block = new MotifBlock();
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
        block.step(target, chain);
        local.step(target, chain);
    }
}
