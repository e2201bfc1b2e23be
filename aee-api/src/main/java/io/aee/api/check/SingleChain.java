package io.aee.api.check;

import io.aee.api.Point;
import io.aee.api.Reference;
import io.aee.api.Target;
import io.aee.api.internal.Atlas;
import io.aee.api.internal.MappedChain;
import java.util.Optional;
import java.util.random.RandomGenerator;

/**
 * One chain outside any ladder, on which a test or a benchmark can step a {@link io.aee.api.Mover}. A state outside the
 * target's domain, or with a log density of NaN, has zero density.
 *
 * @param <S> the type of state
 */
public class SingleChain<S> implements MappedChain<S> {
    private final Target<S> target;
    private final Optional<Reference<S>> reference;
    private final Optional<Atlas<S>> atlas;
    private final RandomGenerator random;
    private double beta;
    private boolean tuning;
    private long evaluations;
    private Point<S> current;

    /** Starts a chain at this inverse temperature, not tuning. The start counts as an evaluation. */
    public SingleChain(Target<S> target, double beta, S start, RandomGenerator random) {
        this(target, Optional.empty(), beta, start, random);
    }

    SingleChain(Target<S> target, Optional<Atlas<S>> atlas, double beta, S start, RandomGenerator random) {
        this.target = target;
        this.reference = target.reference();
        this.atlas = atlas;
        this.beta = beta;
        this.random = random;
        this.current = count(start, States.logDensity(target, start));
    }

    /** Changes the inverse temperature. */
    public void setBeta(double beta) {
        this.beta = beta;
    }

    /** Lets movers adapt, or stops them. */
    public void setTuning(boolean tuning) {
        this.tuning = tuning;
    }

    /** Returns the number of evaluations so far. */
    public long evaluations() {
        return evaluations;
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
        return evaluated(state, States.logDensity(target, state));
    }

    @Override
    public Point<S> evaluated(S state, double logTarget) {
        return count(state, logTarget);
    }

    private Point<S> count(S state, double logTarget) {
        evaluations++;
        return logTarget > Double.NEGATIVE_INFINITY
                ? new Point<>(
                        state,
                        logTarget,
                        reference.isEmpty() ? 0 : reference.get().logDensity(state))
                : new Point<>(state, Double.NEGATIVE_INFINITY, 0);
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

    @Override
    public Optional<Reference<S>> reference() {
        return reference;
    }

    @Override
    public Optional<Atlas<S>> atlas() {
        return atlas;
    }
}
