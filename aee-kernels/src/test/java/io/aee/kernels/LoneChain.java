package io.aee.kernels;

import io.aee.api.LocalKernel;
import io.aee.api.Mover;
import io.aee.api.Point;
import io.aee.api.Target;
import io.aee.api.check.SingleChain;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.function.ToDoubleBiFunction;

/** One chain with one mover, and no ladder. It refuses a state that lies outside the target's domain. */
final class LoneChain<S> extends SingleChain<S> {
    final Mover<S> mover;

    LoneChain(LocalKernel<S> kernel, Target<S> target, S start) {
        super(target, 1, start, new SplittableRandom(1));
        this.mover = kernel.newMover(target);
    }

    /** Takes steps while tuning. */
    LoneChain<S> tune(int steps) {
        setTuning(true);
        for (int i = 0; i < steps; i++) {
            mover.step(this);
        }
        setTuning(false);
        return this;
    }

    /** Takes steps without tuning, and returns the mean of a function of the states before and after each. */
    double mean(int steps, ToDoubleBiFunction<S, S> function) {
        double sum = 0;
        for (int i = 0; i < steps; i++) {
            S before = current().state();
            mover.step(this);
            sum += function.applyAsDouble(before, current().state());
        }
        return sum / steps;
    }

    double acceptance(int steps) {
        return mean(steps, (before, after) -> Objects.deepEquals(before, after) ? 0 : 1);
    }

    @Override
    public Point<S> evaluate(S state) {
        if (!target().allows(state)) {
            throw new AssertionError("evaluated a state outside the domain");
        }
        return super.evaluate(state);
    }
}
