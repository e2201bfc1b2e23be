package io.aee.mixture.internal.modes;

import io.aee.api.Reference;
import io.aee.mixture.internal.mixture.Mixture;
import io.aee.mixture.internal.mixture.Responsibilities;
import java.util.Arrays;
import java.util.function.IntFunction;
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
    private @Nullable Evaluation recalled;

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
        if (recalled != null && state == recalled.state) {
            return recalled;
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

    /** Answers for the state of an evaluation of the caller's from that, until another or null is given. */
    void recall(@Nullable Evaluation evaluation) {
        recalled = evaluation;
    }

    /** Returns a point drawn from all the factors, or null. */
    double @Nullable [] drawPoint(RandomGenerator random) {
        return joined(f -> fit.factors.get(f).draw(random));
    }

    /** Returns the point that has each factor's part, or null if one of those is. */
    double @Nullable [] joined(IntFunction<double @Nullable []> parts) {
        if (fit.factors.size() == 1) {
            return parts.apply(0);
        }
        double[] point = new double[fit.domain.freeDimension()];
        for (int f = 0; f < fit.factors.size(); f++) {
            double[] part = parts.apply(f);
            if (part == null) {
                return null;
            }
            fit.factors.get(f).axes().embed(part, point);
        }
        return point;
    }

    @Override
    public double[] draw(RandomGenerator random) {
        return stateOf(drawPoint(random));
    }

    /** Returns the state at a point. For null, a draw beyond the fit's reach, it has numbers that no domain contains. */
    double[] stateOf(double @Nullable [] point) {
        if (point != null) {
            return fit.chart.fromFree(point);
        }
        double[] nowhere = new double[fit.domain.dimension()];
        Arrays.fill(nowhere, Double.NaN);
        return nowhere;
    }

    @Override
    public double logDensity(double[] state) {
        return at(state).logDensity;
    }
}
