package io.aee.kernels.internal.local;

import io.aee.api.Stateful;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;

/**
 * A step size, tuned towards a rate of success by the recursion of Robbins and Monro (1951) on its logarithm. The gain falls as 1/n,
 * and rises again when the rate is plainly off or the temperature changes.
 */
final class StepSize implements Stateful {
    /** The gain is this over the steps remembered: about twice the best for a Gaussian, to forget a poor start. */
    private static final double GAIN = 6;

    /** The gain is revised, and the rate looked at, after this many steps. */
    private static final int BATCH = 32;

    /** A batch's rate is plainly off if it is this many standard errors from the goal. */
    private static final double PLAINLY_OFF = 3;

    /** Longer memory would add no precision that matters, and follow a drift more slowly. */
    private static final double MAX_MEMORY = 10_000;

    /** Far below any scale that a model has, and far above underflow. */
    private static final double SMALLEST = 1e-100;

    /** A rate that is plainly off divides the memory by this, which doubles the noise in the size. */
    private static final double FORGETTING = 4;

    /** A change of temperature changes the size by at most this factor, since the level may not be a Gaussian. */
    private static final double MOST_WIDENING = 2;

    private final double goal;
    private double value;
    private double memory = GAIN;
    private double beta;
    private long steps;
    private int successes;
    private double growth;
    private double shrinkage;

    StepSize(double initial, double goal) {
        this.value = initial;
        this.goal = goal;
        remember(memory);
    }

    double value() {
        return value;
    }

    /** Takes in whether a step succeeded, which calls for a longer one. */
    void learn(boolean success, double largest) {
        value = Math.max(SMALLEST, Math.min(largest, value * (success ? growth : shrinkage)));
        successes += success ? 1 : 0;
        if (++steps % BATCH == 0) {
            double error = (successes - BATCH * goal) / Math.sqrt(BATCH * goal * (1 - goal));
            // The floor keeps a chain that visits modes of different widths from chasing each in turn.
            remember(
                    Math.abs(error) > PLAINLY_OFF
                            ? Math.max(memory / FORGETTING, Math.sqrt((double) steps) / 2)
                            : memory + BATCH);
            successes = 0;
        }
    }

    /** Allows for a change of temperature: a Gaussian widens as its square root, a level near its reference hardly. */
    void follow(double newBeta) {
        if (newBeta != beta) {
            if (beta > 0) {
                double widening = Math.sqrt(beta / newBeta);
                set(value * Math.max(1 / MOST_WIDENING, Math.min(MOST_WIDENING, widening)), Math.log(widening));
            }
            beta = newBeta;
        }
    }

    /** Takes a value whose logarithm may be wrong by about {@code doubt}. */
    void set(double newValue, double doubt) {
        value = newValue;
        remember(Math.min(memory, GAIN / (doubt * doubt)));
    }

    private void remember(double count) {
        memory = Math.max(GAIN, Math.min(MAX_MEMORY, count));
        growth = Math.exp(GAIN / memory * (1 - goal));
        shrinkage = Math.exp(-GAIN / memory * goal);
    }

    @Override
    public void save(DataOutput out) throws IOException {
        out.writeDouble(value);
        out.writeDouble(memory);
        out.writeDouble(beta);
        out.writeLong(steps);
        out.writeInt(successes);
    }

    @Override
    public void restore(DataInput in) throws IOException {
        value = in.readDouble();
        remember(in.readDouble());
        beta = in.readDouble();
        steps = in.readLong();
        successes = in.readInt();
    }
}
