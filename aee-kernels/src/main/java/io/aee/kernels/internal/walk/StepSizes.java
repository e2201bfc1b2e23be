package io.aee.kernels.internal.walk;

import io.aee.api.Codec;
import io.aee.api.Stateful;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;

/** Sizes of steps, each tuned by the recursion of Robbins and Monro (1951) on its logarithm. */
public final class StepSizes implements Stateful {
    /** Near the best rate of acceptance in one dimension, and not far from it in many. */
    private static final double ACCEPTANCE = 0.35;

    /** The gain stays above this, since a level's temperature and the fit both change during the warm-up. */
    private static final double LEAST_GAIN = 0.05;

    /** The n-th gain is √(this / (this + n)), so the first few steps can each change a size by a factor of two. */
    private static final double GAIN_DELAY = 4;

    private double[] sizes;
    private int[] updates;

    public StepSizes(int count) {
        sizes = new double[count];
        updates = new int[count];
        Arrays.fill(sizes, 1);
    }

    public double get(int index) {
        return sizes[index];
    }

    public void learn(int index, boolean accepted, double least, double most) {
        double gain = Math.sqrt(GAIN_DELAY) / Math.sqrt(GAIN_DELAY + updates[index]);
        updates[index] += gain > LEAST_GAIN ? 1 : 0;
        double next = sizes[index] * Math.exp(gain * ((accepted ? 1 : 0) - ACCEPTANCE));
        sizes[index] = Math.max(least, Math.min(most, next));
    }

    @Override
    public void save(DataOutput out) throws IOException {
        Codec.DOUBLES.write(sizes, out);
        Codec.INTS.write(updates, out);
    }

    @Override
    public void restore(DataInput in) throws IOException {
        sizes = Codec.DOUBLES.read(in);
        updates = Codec.INTS.read(in);
    }
}
