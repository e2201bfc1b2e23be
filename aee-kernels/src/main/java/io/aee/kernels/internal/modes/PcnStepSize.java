package io.aee.kernels.internal.modes;

import io.aee.api.Stateful;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;

/**
 * The part of a point that a preconditioned Crank-Nicolson step redraws, tuned towards a rate of acceptance by
 * stochastic approximation (Andrieu and Thoms 2008).
 */
final class PcnStepSize implements Stateful {
    private static final double GOAL = 0.3;
    private static final double GAIN = 0.05;
    private static final double LEAST = 1e-4;

    private double value = 0.5;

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
