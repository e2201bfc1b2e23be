package io.aee.mixture.internal.modes;

import io.aee.api.Stateful;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;

/**
 * The part of a point that a preconditioned Crank-Nicolson step redraws, tuned towards a rate of acceptance by
 * stochastic approximation (Andrieu and Thoms 2008).
 */
final class PcnStepSize implements Stateful {
    /** The rate of acceptance aimed at, near the best for a random walk. */
    private static final double GOAL = 0.3;

    /** The size changes by up to this share in a step, and so follows a new fit within a hundred or so. */
    private static final double GAIN = 0.05;

    /** A floor from which the size can still recover. */
    private static final double LEAST = 1e-4;

    /** The first size lies between a local step and an independent draw. */
    private static final double FIRST = 0.5;

    private double value = FIRST;

    double value() {
        return value;
    }

    void learn(boolean accepted) {
        value = Math.max(LEAST, Math.min(1, value * (1 + GAIN * ((accepted ? 1 : 0) - GOAL))));
    }

    @Override
    public void save(DataOutput out) throws IOException {
        out.writeDouble(value);
    }

    @Override
    public void restore(DataInput in) throws IOException {
        value = in.readDouble();
    }
}
