package io.aee.mixture;

import io.aee.api.ContinuousTarget;
import io.aee.api.Domain;
import io.aee.api.Mover;
import io.aee.api.Option;
import io.aee.api.Options;
import io.aee.api.Preset;
import io.aee.api.Target;
import io.aee.api.internal.MappingKernel;
import io.aee.api.internal.Surveyor;
import io.aee.kernels.RandomWalk;
import io.aee.kernels.internal.Priorities;
import io.aee.kernels.internal.gradient.Hamiltonian;
import io.aee.kernels.internal.local.RandomWalkMover;
import io.aee.kernels.internal.local.ShapeChoice;
import io.aee.mixture.internal.modes.ModeJumpMover;
import io.aee.mixture.internal.modes.ModeSurveyor;
import java.util.List;
import java.util.Optional;

/**
 * The default for continuous targets. During warm-up it optimises from the ladder's states to distinct modes and fits a
 * mixture to their mass; it then proposes from that mixture, with an exact Metropolis-Hastings ratio. A tuned random walk
 * takes over wherever the fit is poor, and so do Hamiltonian trajectories if the target has a gradient.
 */
public final class ModeJump implements MappingKernel<double[]> {
    private final ShapeChoice shape;
    private final double acceptance;

    /** Makes the kernel with its default options. */
    public ModeJump() {
        this(ShapeChoice.AUTOMATIC, Hamiltonian.USUAL_GOAL);
    }

    private ModeJump(ShapeChoice shape, double acceptance) {
        this.shape = shape;
        this.acceptance = acceptance;
    }

    @Override
    public List<Option> options() {
        return List.of(ShapeChoice.OPTION, Hamiltonian.ACCEPTANCE);
    }

    @Override
    public String description() {
        return "Maps the modes during warm-up and jumps between them, with a random walk to fall back on";
    }

    @Override
    public int priority(Preset preset) {
        return Priorities.jumping(preset);
    }

    @Override
    public ModeJump configure(Options options) {
        return new ModeJump(ShapeChoice.of(options), Hamiltonian.goal(options));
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
        return new RandomWalk().objection(target);
    }

    @Override
    public Mover<double[]> newMover(Target<double[]> target) {
        return new ModeJumpMover(new RandomWalkMover(domainOf(target), shape), (ContinuousTarget) target, acceptance);
    }

    @Override
    public Optional<Surveyor<double[]>> surveyor(Target<double[]> target) {
        Domain domain = domainOf(target);
        return domain.freeDimension() == 0 ? Optional.empty() : Optional.of(new ModeSurveyor(domain, acceptance));
    }

    private static Domain domainOf(Target<double[]> target) {
        return ((ContinuousTarget) target).domain();
    }
}
