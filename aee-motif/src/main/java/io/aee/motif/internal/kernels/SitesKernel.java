package io.aee.motif.internal.kernels;

import io.aee.api.Chain;
import io.aee.api.LocalKernel;
import io.aee.api.Mover;
import io.aee.api.Point;
import io.aee.api.Target;
import io.aee.motif.internal.model.MotifModel;
import io.aee.motif.internal.model.MotifTarget;
import io.aee.motif.internal.model.Sites;
import java.util.Optional;

/** What the motif kernels share: they move {@link Sites}, and need to see inside the target. */
abstract class SitesKernel implements LocalKernel<Sites> {
    @Override
    public final Class<Sites> stateType() {
        return Sites.class;
    }

    @Override
    public final Optional<String> objection(Target<Sites> target) {
        return target instanceof MotifTarget ? Optional.empty() : Optional.of("it moves the motif target only");
    }

    @Override
    public final Mover<Sites> newMover(Target<Sites> target) {
        return chain -> step((MotifTarget) target, chain);
    }

    /** Takes one step. No motif kernel adapts, so a chain has no state beyond its sites. */
    abstract void step(MotifTarget target, Chain<Sites> chain);

    /** Evaluates sites from the counts that they carry. */
    static Point<Sites> evaluate(MotifModel model, Chain<Sites> chain, Sites sites) {
        return chain.evaluated(sites, model.logPosterior(sites));
    }
}
