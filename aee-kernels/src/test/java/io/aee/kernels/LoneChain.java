package io.aee.kernels;

import io.aee.api.Chain;
import io.aee.api.LocalKernel;
import io.aee.api.Mover;
import io.aee.api.Point;
import io.aee.api.Target;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.function.ToDoubleBiFunction;
import java.util.random.RandomGenerator;

/** One chain with one mover, and no ladder. It refuses a state that lies outside the target's domain. */
final class LoneChain<S> implements Chain<S> {
    final Mover<S> mover;
    double beta = 1;
    long evaluations;

    private final Target<S> target;
    private final RandomGenerator random = new SplittableRandom(1);
    private boolean tuning;
    private Point<S> current;

    LoneChain(LocalKernel<S> kernel, Target<S> target, S start) {
        this.target = target;
        this.mover = kernel.newMover(target);
        this.current = evaluate(start);
    }

    /** Takes steps while tuning. */
    LoneChain<S> tune(int steps) {
        tuning = true;
        for (int i = 0; i < steps; i++) {
            mover.step(this);
        }
        tuning = false;
        return this;
    }

    /** Takes steps without tuning, and returns the mean of a function of the states before and after each. */
    double mean(int steps, ToDoubleBiFunction<S, S> function) {
        double sum = 0;
        for (int i = 0; i < steps; i++) {
            S before = current.state();
            mover.step(this);
            sum += function.applyAsDouble(before, current.state());
        }
        return sum / steps;
    }

    double acceptance(int steps) {
        return mean(steps, (before, after) -> Objects.deepEquals(before, after) ? 0 : 1);
    }

    @Override
    public Target<S> target() {
        return target;
    }

    @Override
    public RandomGenerator random() {
        return random;
    }

    @Override
    public Point<S> evaluate(S state) {
        if (!target.allows(state)) {
            throw new AssertionError("evaluated a state outside the domain");
        }
        return evaluated(state, target.logDensity(state));
    }

    @Override
    public Point<S> evaluated(S state, double logTarget) {
        evaluations++;
        return new Point<>(state, logTarget, 0);
    }

    @Override
    public double beta() {
        return beta;
    }

    @Override
    public boolean tuning() {
        return tuning;
    }

    @Override
    public Point<S> current() {
        return current;
    }

    @Override
    public void moveTo(Point<S> point) {
        current = point;
    }
}
