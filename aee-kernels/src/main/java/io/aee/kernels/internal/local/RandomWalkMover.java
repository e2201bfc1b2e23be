package io.aee.kernels.internal.local;

import io.aee.api.Chain;
import io.aee.api.Domain;
import io.aee.api.Point;

/** Random-walk Metropolis with Gaussian steps. */
public final class RandomWalkMover extends ContinuousMover {
    /** The paper's rate of acceptance, near the best in many dimensions. */
    private static final double ACCEPTANCE = 0.25;

    /** The best step on a standard normal is this over the root of the dimension. */
    private static final double BEST_STEP = 2.38;

    /** Starts untuned. */
    public RandomWalkMover(Domain domain, ShapeChoice shape) {
        super(domain, shape, BEST_STEP / Math.sqrt(Math.max(1, domain.freeDimension())), ACCEPTANCE);
    }

    @Override
    boolean move(Chain<double[]> chain) {
        Point<double[]> next = space.evaluate(chain, destination(noise(chain.random())));
        return next != null && chain.propose(next, space.domain().logJacobian(next.state()) - logJacobian);
    }
}
