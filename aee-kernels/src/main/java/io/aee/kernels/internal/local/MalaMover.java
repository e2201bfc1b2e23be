package io.aee.kernels.internal.local;

import io.aee.api.Chain;
import io.aee.api.ContinuousTarget;
import io.aee.api.Domain;
import io.aee.api.Point;
import io.aee.kernels.internal.Matrices;
import io.aee.kernels.internal.gradient.Gradients;
import org.jspecify.annotations.Nullable;

/** The Metropolis-adjusted Langevin algorithm with a truncated drift (Roberts and Tweedie 1996), preconditioned by the shape. */
public final class MalaMover extends ContinuousMover {
    /** The best rate of acceptance in many dimensions (Roberts and Rosenthal 1998). */
    private static final double ACCEPTANCE = 0.574;

    /** The best step on a standard normal is this over the sixth root of the dimension. */
    private static final double BEST_STEP = 1.65;

    /** The drift is cut to this many times the noise's typical length, or a chain in a steep tail would never move. */
    private static final double MAX_DRIFT = 3;

    private Gradients.@Nullable Evaluated here;

    /** Starts untuned. */
    public MalaMover(Domain domain, ShapeChoice shape) {
        super(domain, shape, BEST_STEP / Math.pow(Math.max(1, domain.freeDimension()), 1 / 6.0), ACCEPTANCE);
    }

    @Override
    boolean move(Chain<double[]> chain) {
        if (here == null || here.point().state() != chain.current().state()) {
            here = withGradient(chain, chain.current());
        }
        double[] noise = noise(chain.random());
        double[] step = drift(chain, here);
        Matrices.addScaled(step, 1, noise);
        Point<double[]> next = space.evaluate(chain, destination(step.clone()));
        if (next == null || next.logTarget() == Double.NEGATIVE_INFINITY) {
            return false;
        }
        // The way back is the same step reversed, not the shortest one, which keeps the ratio exact on a circle.
        Gradients.Evaluated there = withGradient(chain, next);
        double[] noiseBack = drift(chain, there);
        Matrices.addScaled(noiseBack, 1, step);
        double logHastings = (Matrices.dot(noise, noise) - Matrices.dot(noiseBack, noiseBack)) / 2;
        boolean accepted = chain.propose(next, logHastings + space.domain().logJacobian(next.state()) - logJacobian);
        if (accepted) {
            here = there;
        }
        return accepted;
    }

    /** Returns the drift in units of the proposal. Any function of the state is valid here, so trouble gives zero. */
    private double[] drift(Chain<double[]> chain, Gradients.Evaluated at) {
        double[] gradient = Gradients.ofLevel(chain, space.domain(), at);
        for (int i = 0; i < gradient.length; i++) {
            gradient[i] *= proposal.size(i) / 2;
        }
        double[] drift = proposal.shape().transposeTimes(gradient);
        double length = Math.sqrt(Matrices.dot(drift, drift) / drift.length);
        double[] truncated = new double[drift.length];
        if (Double.isFinite(length)) {
            Matrices.addScaled(truncated, Math.min(1, MAX_DRIFT / length), drift);
        }
        return truncated;
    }

    /** The gradient is not counted again. It depends on nothing that is tuned, so it need not be saved. */
    private static Gradients.Evaluated withGradient(Chain<double[]> chain, Point<double[]> point) {
        ContinuousTarget target = (ContinuousTarget) chain.target();
        return new Gradients.Evaluated(
                point, target.valueAndGradient().orElseThrow().gradientAt(point.state()));
    }
}
