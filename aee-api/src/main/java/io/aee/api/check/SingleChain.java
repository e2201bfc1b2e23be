package io.aee.api.check;

import io.aee.api.Atlas;
import io.aee.api.Chain;
import io.aee.api.Point;
import io.aee.api.Reference;
import io.aee.api.Target;
import java.util.Optional;
import java.util.random.RandomGenerator;

/** A chain outside any ladder, on which a mover is tried. */
final class TrialChain<S> implements Chain<S> {
    private final Target<S> target;
    private final Optional<Reference<S>> reference;
    private final Optional<Atlas<S>> atlas;
    private final RandomGenerator random;
    private final double beta;
    private boolean tuning;
    private long evaluations;
    private Point<S> current;

    TrialChain(Target<S> target, Optional<Atlas<S>> atlas, double beta, S start, RandomGenerator random) {
        this.target = target;
        this.reference = target.reference();
        this.atlas = atlas;
        this.beta = beta;
        this.random = random;
        this.current = evaluate(start);
    }

    void setTuning(boolean tuning) {
        this.tuning = tuning;
    }

    long evaluations() {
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
    public Optional<Atlas<S>> atlas() {
        return atlas;
    }
}
