package io.aee.mixture.internal;

import io.aee.api.Chain;
import io.aee.api.Evaluator;
import io.aee.api.Point;
import io.aee.api.Target;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.random.RandomGenerator;

/**
 * A chain of the warm-up, outside the ladder: at T = 1, always tuning, and charged to an evaluator.
 *
 * @param <S> the type of state
 */
public class EvaluatorChain<S> implements Chain<S> {
    private final Evaluator<S> evaluator;
    private Point<S> current;

    /** Starts at a point that has been evaluated. */
    public EvaluatorChain(Evaluator<S> evaluator, Point<S> start) {
        this.evaluator = evaluator;
        this.current = start;
    }

    @Override
    public double beta() {
        return 1;
    }

    @Override
    public boolean tuning() {
        return true;
    }

    @Override
    public Point<S> current() {
        return current;
    }

    @Override
    public void moveTo(Point<S> point) {
        current = point;
    }

    @Override
    public Target<S> target() {
        return evaluator.target();
    }

    @Override
    public RandomGenerator random() {
        return evaluator.random();
    }

    @Override
    public Point<S> evaluate(S state) {
        return evaluator.evaluate(state);
    }

    @Override
    public Point<S> evaluate(S state, ToDoubleFunction<S> logDensity) {
        return evaluator.evaluate(state, logDensity);
    }

    @Override
    public Point<S> evaluated(S state, double logTarget) {
        return evaluator.evaluated(state, logTarget);
    }

    @Override
    public List<Point<S>> evaluateAll(List<S> states) {
        return evaluator.evaluateAll(states);
    }
}
