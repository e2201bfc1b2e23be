package io.aee.bench.accuracy;

import io.aee.api.Chain;
import io.aee.api.LocalKernel;
import io.aee.api.Mover;
import io.aee.api.Point;
import io.aee.api.Reference;
import io.aee.api.Target;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

/** One level of {@link ParallelTempering}, with its own mover. */
final class TemperedChain<S> implements Chain<S> {
    double beta;
    boolean tuning = true;
    long evaluations;

    private final Target<S> target;
    private final @Nullable Reference<S> reference;
    private final Mover<S> mover;
    private final RandomGenerator random;
    private Point<S> current;

    TemperedChain(Target<S> target, LocalKernel<S> kernel, double beta, RandomGenerator random) {
        this.target = target;
        this.reference = target.reference().orElse(null);
        this.mover = kernel.newMover(target);
        this.beta = beta;
        this.random = random;
        this.current = evaluate(target.start(random));
    }

    /** Takes a step of the kernel or, at an infinite temperature, an independent draw. */
    void step() {
        if (beta == 0 && reference != null) {
            current = evaluate(reference.draw(random));
        } else {
            mover.step(this);
        }
    }

    @Override
    public Point<S> evaluate(S state) {
        return evaluated(state, target.logDensity(state));
    }

    @Override
    public Point<S> evaluated(S state, double logTarget) {
        evaluations++;
        return new Point<>(
                state,
                Double.isNaN(logTarget) ? Double.NEGATIVE_INFINITY : logTarget,
                reference == null ? 0 : reference.logDensity(state));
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
