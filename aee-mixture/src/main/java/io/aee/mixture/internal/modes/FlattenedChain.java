package io.aee.mixture.internal.modes;

import io.aee.api.Evaluator;
import io.aee.api.Point;
import io.aee.mixture.internal.EvaluatorChain;
import java.util.function.ToDoubleFunction;

/**
 * A chain of a {@link Population} at work. It does umbrella sampling (Torrie and Valleau 1977): the bias, log(flattened
 * / fit), goes into the Hastings ratio of every move, and is taken out of the weights.
 */
final class FlattenedChain extends EvaluatorChain<double[]> {
    final Fit fit;
    final FitDensity flattened;
    double logBias;
    long gradients;

    FlattenedChain(Evaluator<double[]> evaluator, Fit fit, FitDensity flattened, Point<double[]> start) {
        super(evaluator, start);
        this.fit = fit;
        this.flattened = flattened;

        this.logBias = logBias(start);
    }

    private double logBias(Point<double[]> point) {
        FitDensity.Evaluation evaluation = flattened.at(point.state());
        double ratio = 1;
        for (int f = 0; f < evaluation.factors.length; f++) {
            ratio *= flattened.fit.factors.get(f).ratio(fit.factors.get(f), evaluation.factors[f]);
        }
        return ratio > 0 && Double.isFinite(ratio) ? -Math.log(ratio) : 0;
    }

    @Override
    public boolean propose(Point<double[]> proposal, double logHastings) {
        if (proposal.logTarget() == Double.NEGATIVE_INFINITY) {
            return false;
        }
        double bias = logBias(proposal);
        boolean moves = proposal.logTarget() - current().logTarget() + bias - logBias + logHastings
                > -random().nextExponential();
        if (moves) {
            super.moveTo(proposal);
            logBias = bias;
        }
        return moves;
    }

    @Override
    public void moveTo(Point<double[]> point) {
        super.moveTo(point);
        logBias = logBias(point);
    }

    @Override
    public Point<double[]> evaluate(double[] state, ToDoubleFunction<double[]> logDensity) {
        gradients++;
        return super.evaluate(state, logDensity);
    }
}
