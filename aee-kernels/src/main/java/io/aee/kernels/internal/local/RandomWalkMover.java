package io.aee.kernels.internal.local;

import io.aee.api.Chain;
import io.aee.api.Domain;
import io.aee.api.Point;
import java.util.random.RandomGenerator;

/**
 * Random-walk Metropolis. Isotropic steps are Gaussian, as in the paper. Along a learnt shape's axes they are uniform,
 * which mixes as well and takes a fraction of the time to draw.
 */
public final class RandomWalkMover extends ContinuousMover {
    /** The paper's rate of acceptance, near the best in many dimensions. */
    private static final double ACCEPTANCE = 0.25;

    /** The best step on a standard normal is this over the root of the dimension. */
    private static final double BEST_STEP = 2.38;

    /** Turns an int, centred by adding a half, into a uniform number of variance 1. */
    private static final double UNIT_VARIANCE = Math.sqrt(3) * 0x1p-31;

    private final boolean gaussian;

    /** Starts untuned. */
    public RandomWalkMover(Domain domain, ShapeChoice shape) {
        super(domain, shape, BEST_STEP / Math.sqrt(Math.max(1, domain.freeDimension())), ACCEPTANCE);
        this.gaussian = shape == ShapeChoice.ISOTROPIC;
    }

    @Override
    boolean move(Chain<double[]> chain) {
        double[] step = gaussian ? noise(chain.random()) : uniformNoise(chain.random());
        Point<double[]> next = space.evaluate(chain, destination(step));
        return next != null && chain.propose(next, space.domain().logJacobian(next.state()) - logJacobian);
    }

    private double[] uniformNoise(RandomGenerator random) {
        double[] noise = new double[free.length];
        long bits = 0;
        for (int i = 0; i < noise.length; i++) {
            bits = (i & 1) == 0 ? random.nextLong() : bits >> Integer.SIZE;
            noise[i] = ((int) bits + 0.5) * UNIT_VARIANCE;
        }
        return noise;
    }
}
