package io.aee.api.check;

import io.aee.api.BinaryTarget;
import io.aee.api.ContinuousTarget;
import io.aee.api.Domain;
import io.aee.api.IntegerRange;
import io.aee.api.Mover;
import io.aee.api.Period;
import io.aee.api.Target;
import java.util.Arrays;
import java.util.Optional;

/** Metropolis on one bit or free coordinate at a time: slow, but it can be trusted. */
final class PlainWalk {
    /** A coordinate's step grows by this when accepted and shrinks by it when not, which aims at half of each. */
    private static final double TUNING = 1.2;

    private PlainWalk() {}

    /** Returns the walk for a target of bits or of vectors. */
    @SuppressWarnings("unchecked") // The two interfaces fix the type of state.
    static <S> Optional<Mover<S>> on(Target<S> target) {
        if (target instanceof ContinuousTarget continuous) {
            return continuous.domain().freeDimension() == 0
                    ? Optional.empty()
                    : Optional.of((Mover<S>) inDomain(continuous.domain()));
        }
        return target instanceof BinaryTarget ? Optional.of((Mover<S>) onBits()) : Optional.empty();
    }

    private static Mover<boolean[]> onBits() {
        return chain -> {
            boolean[] bits = chain.current().state().clone();
            bits[chain.random().nextInt(bits.length)] ^= true;
            chain.propose(chain.evaluate(bits), 0);
        };
    }

    private static Mover<double[]> inDomain(Domain domain) {
        double[] sizes = new double[domain.freeDimension()];
        Arrays.fill(sizes, 1);
        return chain -> {
            int i = chain.random().nextInt(sizes.length);
            double[] x = chain.current().state();
            double[] free = domain.toFree(x).clone();
            free[i] += sizes[i] * chain.random().nextGaussian();
            double[] next = domain.fromFree(free);
            boolean moved = domain.contains(next)
                    && chain.propose(chain.evaluate(next), domain.logJacobian(next) - domain.logJacobian(x));
            if (chain.tuning()) {
                int coordinate = domain.coordinateOf(i);
                double longest = domain.integers(coordinate)
                        .map(IntegerRange::count)
                        .or(() -> domain.period(coordinate).map(Period::length))
                        .orElse(Double.POSITIVE_INFINITY);
                sizes[i] = Math.min(Math.min(1e100, longest), moved ? sizes[i] * TUNING : sizes[i] / TUNING);
            }
        };
    }
}
