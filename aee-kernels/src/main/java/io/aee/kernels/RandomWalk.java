package io.aee.kernels;

import io.aee.api.Mover;
import io.aee.api.Options;
import io.aee.api.Preset;
import io.aee.api.Target;
import io.aee.kernels.internal.Priorities;
import io.aee.kernels.internal.local.RandomWalkMover;
import io.aee.kernels.internal.local.ShapeChoice;

/**
 * Random-walk Metropolis, tuned during warm-up to accept a quarter of its proposals. Under the paper's preset the
 * proposal's covariance is a multiple of the identity; otherwise it takes the shape of the modes.
 */
public final class RandomWalk extends ContinuousKernel {
    /** Makes the kernel with its default options. */
    public RandomWalk() {
        this(ShapeChoice.AUTOMATIC);
    }

    private RandomWalk(ShapeChoice shape) {
        super(shape);
    }

    @Override
    public String description() {
        return "Random-walk Metropolis, tuned to accept a quarter of its proposals";
    }

    @Override
    public int priority(Preset preset) {
        return Priorities.LOCAL;
    }

    @Override
    public RandomWalk configure(Options options) {
        return new RandomWalk(ShapeChoice.of(options));
    }

    @Override
    public Mover<double[]> newMover(Target<double[]> target) {
        return new RandomWalkMover(domainOf(target), shape);
    }
}
