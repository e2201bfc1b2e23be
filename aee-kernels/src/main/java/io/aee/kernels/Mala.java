package io.aee.kernels;

import io.aee.api.Mover;
import io.aee.api.Options;
import io.aee.api.Target;
import io.aee.kernels.internal.local.MalaMover;
import io.aee.kernels.internal.local.ShapeChoice;
import java.util.Optional;

/**
 * The Metropolis-adjusted Langevin algorithm (Roberts and Tweedie 1996), for targets that give a gradient. The density
 * and the gradient at one point count as one evaluation.
 */
public final class Mala extends ContinuousKernel {
    /** Makes the kernel with its default options. */
    public Mala() {
        this(ShapeChoice.AUTOMATIC);
    }

    private Mala(ShapeChoice shape) {
        super(shape);
    }

    @Override
    public String description() {
        return "Metropolis-adjusted Langevin steps, for targets with a gradient";
    }

    @Override
    public Optional<String> objection(Target<double[]> target) {
        return objectionWithGradient(target);
    }

    @Override
    public Mala configure(Options options) {
        return new Mala(ShapeChoice.of(options));
    }

    @Override
    public Mover<double[]> newMover(Target<double[]> target) {
        return new MalaMover(domainOf(target), shape);
    }
}
