package io.aee.kernels.internal.gradient;

import io.aee.api.Chain;
import io.aee.api.ContinuousTarget;
import io.aee.api.DifferentiableReference;
import io.aee.api.Domain;
import io.aee.api.Evaluator;
import io.aee.api.Point;
import io.aee.api.Reference;
import io.aee.api.Target;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Evaluates a target with its gradient, and turns that into the gradient of a level's log density. */
public final class Gradients {
    /** A reference without a gradient gets one from forward differences over this fraction of a coordinate's size. */
    private static final double DIFFERENCE = 1e-7;

    /** Coordinates near zero count as this large. */
    private static final double LEAST_SIZE = 1e-3;

    private Gradients() {}

    /**
     * An evaluated state.
     *
     * @param point the state and its densities
     * @param gradient that of the target's log density, on the user's scale; NaN if it could not be had
     */
    @SuppressWarnings("ArrayRecordComponent") // Never compared, and nobody changes the arrays.
    public record Evaluated(Point<double[]> point, double[] gradient) {}

    /** Returns whether a target has a gradient. */
    public static boolean offered(Target<double[]> target) {
        return target instanceof ContinuousTarget continuous
                && continuous.valueAndGradient().isPresent();
    }

    /** Evaluates a state that the target allows. A failure of the gradient alone is no failure of the model. */
    public static Evaluated at(Evaluator<double[]> evaluator, double[] state) {
        ContinuousTarget target = (ContinuousTarget) evaluator.target();
        double[] gradient = new double[state.length];
        Point<double[]> point = evaluator.evaluate(state, x -> {
            try {
                return target.valueAndGradient().orElseThrow().apply(x, gradient);
            } catch (RuntimeException e) {
                Arrays.fill(gradient, Double.NaN);
                return target.logDensity(x);
            }
        });
        return new Evaluated(point, gradient);
    }

    /** Returns the gradient of a level's log density in a domain's free coordinates, Jacobian included. */
    public static double[] ofLevel(Chain<double[]> chain, Domain domain, Evaluated at) {
        double[] state = at.point().state();
        double[] gradient = domain.freeGradient(state, at.gradient());
        if (chain.beta() < 1) {
            double[] other = ofReference(chain.reference().orElse(null), domain, state);
            for (int i = 0; i < gradient.length; i++) {
                gradient[i] = chain.beta() * gradient[i] + (1 - chain.beta()) * other[i];
            }
        }
        return gradient;
    }

    /** Any function of the state would leave a move exact, so a difference that fails counts as zero. */
    private static double[] ofReference(@Nullable Reference<double[]> reference, Domain domain, double[] state) {
        if (reference instanceof DifferentiableReference differentiable) {
            return differentiable.freeGradient(domain, state);
        }
        double[] gradient = domain.freeGradient(state, new double[state.length]);
        if (reference != null) {
            double[] free = domain.toFree(state).clone();
            double here = reference.logDensity(state);
            for (int i = 0; i < free.length; i++) {
                double centre = free[i];
                double difference = DIFFERENCE * Math.max(LEAST_SIZE, Math.abs(centre));
                free[i] += difference;
                double[] beside = domain.fromFree(free);
                double rise = beside == free || domain.contains(beside) ? reference.logDensity(beside) - here : 0;
                gradient[i] += Double.isFinite(rise) ? rise / difference : 0;
                free[i] = centre;
            }
        }
        return gradient;
    }
}
