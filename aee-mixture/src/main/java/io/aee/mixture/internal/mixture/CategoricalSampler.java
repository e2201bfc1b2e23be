package io.aee.mixture.internal.mixture;

import java.util.random.RandomGenerator;

/** Draws indices in proportion to fixed weights. */
public final class CategoricalSampler {
    private final double[] runningSums;

    /** Takes weights, of which at least one is positive. */
    public CategoricalSampler(double... weights) {
        runningSums = weights.clone();
        for (int i = 1; i < runningSums.length; i++) {
            runningSums[i] += runningSums[i - 1];
        }
    }

    /** Returns weights that add up to 1 and are proportional to the exponentials of these. */
    public static double[] shares(double[] logWeights) {
        double top = Double.NEGATIVE_INFINITY;
        for (double logWeight : logWeights) {
            top = Math.max(top, logWeight);
        }
        double[] shares = new double[logWeights.length];
        double sum = 0;
        for (int i = 0; i < shares.length; i++) {
            shares[i] = logWeights[i] == Double.NEGATIVE_INFINITY ? 0 : Math.exp(logWeights[i] - top);
            sum += shares[i];
        }
        for (int i = 0; i < shares.length; i++) {
            shares[i] /= sum;
        }
        return shares;
    }

    /** Draws an index. */
    public int draw(RandomGenerator random) {
        return at(random.nextDouble() * runningSums[runningSums.length - 1]);
    }

    /** Lays the weights along the unit interval, and returns a uniform place within an index's part of it. */
    double placeOf(int index, RandomGenerator random) {
        double start = index == 0 ? 0 : runningSums[index - 1];
        return (start + random.nextDouble() * (runningSums[index] - start)) / runningSums[runningSums.length - 1];
    }

    /** Returns the index at a place in the unit interval. */
    int indexAt(double place) {
        return at(place * runningSums[runningSums.length - 1]);
    }

    private int at(double position) {
        int low = 0;
        for (int span = runningSums.length; span > 1; span -= span / 2) {
            low += runningSums[low + span / 2 - 1] <= position ? span / 2 : 0;
        }
        return low;
    }
}
