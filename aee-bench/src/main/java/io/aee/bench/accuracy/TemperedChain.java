package io.aee.bench.accuracy;

import io.aee.api.LocalKernel;
import io.aee.api.Mover;
import io.aee.api.Target;
import io.aee.api.check.SingleChain;
import java.util.random.RandomGenerator;

/** One level of {@link ParallelTempering}, with its own mover. */
final class TemperedChain<S> extends SingleChain<S> {
    private final Mover<S> mover;

    TemperedChain(Target<S> target, LocalKernel<S> kernel, double beta, RandomGenerator random) {
        super(target, beta, target.start(random), random);
        this.mover = kernel.newMover(target);
        setTuning(true);
    }

    /** Takes a step of the kernel or, at an infinite temperature, an independent draw. */
    void step() {
        if (beta() == 0 && reference().isPresent()) {
            moveTo(evaluate(reference().get().draw(random())));
        } else {
            mover.step(this);
        }
    }
}
