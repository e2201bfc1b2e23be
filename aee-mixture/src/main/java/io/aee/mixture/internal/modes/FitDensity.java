package io.aee.mixture.internal.modes;

import io.aee.api.Reference;
import io.aee.mixture.internal.mixture.Mixture;
import io.aee.mixture.internal.mixture.Responsibilities;
import java.util.Arrays;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

/**
 * A {@link Fit} as a distribution of the target's states, for one thread. It remembers a chain's state and its latest
 * proposal, so that the move, the level's reference and the count of visits to modes share one evaluation of each.
 */
final class FitDensity implements Reference<double[]> {
    final Fit fit;
    private Evaluation pinned;
    private Evaluation spare;

    /** The fit evaluated at a state. It is always worked out from the state, as it would be after a restore. */
    final class Evaluation {
        double[] state = {};
        double[] point = {};
        double logJacobian;
        double logDensity;
        final Responsibilities[] factors =
                fit.factors.stream().map(Mixture::newResponsibilities).toArray(Responsibilities[]::new);

        private void evaluate(double[] at) {
            state = at;
            point = fit.chart.toFree(at);
            logJacobian = fit.chart.logJacobian(at);
            logDensity = -logJacobian;
            for (int f = 0; f < factors.length; f++) {
                logDensity += fit.factors.get(f).evaluate(part(f), factors[f]);
            }
        }

        /** Returns one factor's coordinates, which the caller must not change. */
        double[] part(int factor) {
            return fit.factors.get(factor).axes().project(point);
        }

        /** Returns the component of one factor that is most responsible, or else the nearest. */
        int top(int factor) {
            return fit.factors.get(factor).top(part(factor), factors[factor]);
        }
    }

    FitDensity(Fit fit) {
        this.fit = fit;
        this.pinned = new Evaluation();
        this.spare = new Evaluation();
    }

    /** Returns the fit at a state. The result holds until another state is asked for. */
    Evaluation at(double[] state) {
        if (state == pinned.state) {
            return pinned;
        }
        if (state != spare.state) {
            spare.evaluate(state);
        }
        return spare;
    }

    /** The same, but the result holds until another state is pinned. */
    Evaluation pin(double[] state) {
        if (at(state) == spare) {
            Evaluation earlier = pinned;
            pinned = spare;
            spare = earlier;
        }
        return pinned;
    }

    /** Returns room in which the fit at a state can be {@linkplain #hold held}. */
    Evaluation newEvaluation() {
        return new Evaluation();
    }

    /** Works out the fit at a state, into an evaluation of the caller's. */
    void hold(Evaluation evaluation, double[] state) {
        evaluation.evaluate(state);
    }

    /** Pins an evaluation of the caller's, and returns another in its place. */
    Evaluation pinInstead(Evaluation evaluation) {
        Evaluation earlier = pinned;
        pinned = evaluation;
        return earlier;
    }

    /** Returns a point drawn from all the factors, or null. */
    double @Nullable [] drawPoint(RandomGenerator random) {
        if (fit.factors.size() == 1) {
            return fit.factors.get(0).draw(random);
        }
        double[] point = new double[fit.domain.freeDimension()];
        for (Mixture factor : fit.factors) {
            double[] part = factor.draw(random);
            if (part == null) {
                return null;
            }
            factor.axes().embed(part, point);
        }
        return point;
    }

    @Override
    public double[] draw(RandomGenerator random) {
        double[] point = drawPoint(random);
        return point == null ? nowhere() : fit.chart.fromFree(point);
    }

    /** Returns numbers that no domain contains, to stand for a draw beyond the fit's reach. */
    double[] nowhere() {
        double[] nowhere = new double[fit.domain.dimension()];
        Arrays.fill(nowhere, Double.NaN);
        return nowhere;
    }

    @Override
    public double logDensity(double[] state) {
        return at(state).logDensity;
    }
}
