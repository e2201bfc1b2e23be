package io.aee.mixture;

import io.aee.api.ContinuousTarget;
import io.aee.api.Mover;
import io.aee.api.Preset;
import io.aee.api.Target;
import io.aee.api.internal.MappingKernel;
import io.aee.api.internal.Surveyor;
import io.aee.kernels.MixedWalk;
import io.aee.kernels.internal.Priorities;
import io.aee.mixture.internal.discrete.DiscreteSurveyor;
import io.aee.mixture.internal.discrete.JumpMover;
import java.util.Optional;

/**
 * The default for vectors with integers or categories. During warm-up it searches for the modes and fits a mixture to their
 * mass; it then proposes from that mixture, with an exact Metropolis-Hastings ratio. {@link MixedWalk} takes over where
 * the fit is poor.
 */
public final class MixedJump implements MappingKernel<double[]> {
    /** Makes the kernel. */
    public MixedJump() {}

    @Override
    public String description() {
        return "Maps the modes of vectors with integers or categories, and jumps between them";
    }

    @Override
    public int priority(Preset preset) {
        return Priorities.jumping(preset);
    }

    @Override
    public Class<double[]> stateType() {
        return double[].class;
    }

    @Override
    public boolean movesAnyCoordinates() {
        return true;
    }

    @Override
    public Optional<String> objection(Target<double[]> target) {
        return new MixedWalk().objection(target);
    }

    @Override
    public Mover<double[]> newMover(Target<double[]> target) {
        return JumpMover.of((ContinuousTarget) target);
    }

    @Override
    public Optional<Surveyor<double[]>> surveyor(Target<double[]> target) {
        return DiscreteSurveyor.of(((ContinuousTarget) target).domain());
    }
}
