package io.aee.kernels.internal.local;

import io.aee.api.Chain;
import io.aee.api.ContinuousTarget;
import io.aee.api.Domain;
import io.aee.api.Point;
import io.aee.api.Reference;
import io.aee.kernels.internal.Matrices;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The Metropolis-adjusted Langevin algorithm, preconditioned by the shape, with a truncated drift. */
public final class MalaMover extends ContinuousMover {
    /** The best rate of acceptance in many dimensions. */
    private static final double ACCEPTANCE = 0.574;

    /** The best step on a standard normal is this over the sixth root of the dimension. */
    private static final double BEST_STEP = 1.65;

    /** The drift is cut to this many times the noise's typical length, or a chain in a steep tail would never move. */
    private static final double MAX_DRIFT = 3;

    /** The reference's gradient comes from central differences over this fraction of a coordinate's size. */
    private static final double DIFFERENCE = 1e-5;

    private @Nullable Slopes here;

    /** Starts untuned. */
    public MalaMover(Domain domain, ShapeChoice shape) {
        super(domain, shape, BEST_STEP / Math.pow(Math.max(1, domain.freeDimension()), 1 / 6.0), ACCEPTANCE);
    }

    @Override
    boolean move(Chain<double[]> chain) {
        double[] state = chain.current().state();
        if (here == null || here.state != state) {
            here = new Slopes(chain, state);
        }
        double[] noise = noise(chain.random());
        double[] step = drift(chain, here);
        Matrices.addScaled(step, 1, noise);
        Point<double[]> next = space.evaluate(chain, destination(step.clone()));
        if (next == null || next.logTarget() == Double.NEGATIVE_INFINITY) {
            return false;
        }
        // The way back is the same step reversed, not the shortest one, which keeps the ratio exact on a circle.
        Slopes there = new Slopes(chain, next.state());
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
    private double[] drift(Chain<double[]> chain, Slopes slopes) {
        double[] tempered = new double[slopes.state.length];
        Matrices.addScaled(tempered, chain.beta(), slopes.ofTarget);
        double[] gradient = space.domain().freeGradient(slopes.state, tempered);
        if (chain.beta() < 1) {
            Matrices.addScaled(gradient, 1 - chain.beta(), slopes.ofReference(chain));
        }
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

    /** The gradients at one state. They depend on nothing that is tuned, so they need not be saved. */
    private final class Slopes {
        private final double[] state;
        private final double[] ofTarget;
        private double @Nullable [] ofReference;

        Slopes(Chain<double[]> chain, double[] state) {
            this.state = state;
            this.ofTarget = ((ContinuousTarget) chain.target())
                    .valueAndGradient()
                    .orElseThrow()
                    .gradientAt(state);
        }

        /** Returns the gradient of the reference's log density with respect to the free coordinates. */
        double[] ofReference(Chain<double[]> chain) {
            if (ofReference == null) {
                double[] centre = space.domain().toFree(state);
                double[] gradient = new double[centre.length];
                chain.target()
                        .reference()
                        .ifPresent(reference -> Arrays.setAll(gradient, i -> slope(reference, centre, i)));
                ofReference = gradient;
            }
            return ofReference;
        }

        private double slope(Reference<double[]> reference, double[] centre, int coordinate) {
            double difference = DIFFERENCE * Math.max(DIFFERENCE, Math.abs(centre[coordinate]));
            double rise = 0;
            for (int sign = -1; sign <= 1; sign += 2) {
                double[] end = centre.clone();
                end[coordinate] += sign * difference;
                double[] x = space.domain().fromFree(end);
                rise += space.domain().contains(x) ? sign * reference.logDensity(x) : Double.NaN;
            }
            return Double.isFinite(rise) ? rise / (2 * difference) : 0;
        }
    }
}
