package io.aee.api.check;

import io.aee.api.Domain;
import io.aee.api.LocalKernel;
import io.aee.api.Mover;
import io.aee.api.Target;
import java.util.Arrays;

/** Metropolis on one free coordinate at a time: slow, but it can be trusted where the kernel under test runs away. */
record PlainWalk<S>(Class<S> stateType, Domain domain) implements LocalKernel<S> {
    /** A coordinate's step grows by this when accepted and shrinks by it when not, which aims at half of each. */
    private static final double TUNING = 1.3;

    @Override
    public Mover<S> newMover(Target<S> target) {
        double[] sizes = new double[domain.freeDimension()];
        Arrays.fill(sizes, 1);
        return chain -> {
            for (int i = 0; i < sizes.length; i++) {
                double[] x = (double[]) chain.current().state();
                double[] free = domain.toFree(x).clone();
                free[i] += sizes[i] * chain.random().nextGaussian();
                double[] next = domain.fromFree(free);
                boolean moved = domain.contains(next)
                        && chain.propose(
                                chain.evaluate(stateType.cast(next)), domain.logJacobian(next) - domain.logJacobian(x));
                sizes[i] = Math.min(1e100, moved ? sizes[i] * TUNING : sizes[i] / TUNING);
            }
        };
    }
}
