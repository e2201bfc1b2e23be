package io.aee.kernels.internal.mixture;

import java.util.random.RandomGenerator;

/** Draws indices in proportion to fixed weights. */
public final class Categorical {
    private final double[] runningSums;

    /** Takes weights, of which at least one is positive. */
    public Categorical(double... weights) {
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

    /** Lays the weights round a circle, and returns the index that lies so many turns on from a random place in one. */
    int turned(int from, double turns, RandomGenerator random) {
        double total = runningSums[runningSums.length - 1];
        double start = from == 0 ? 0 : runningSums[from - 1];
        double place = (start + random.nextDouble() * (runningSums[from] - start)) / total + turns;
        return at((place - Math.floor(place)) * total);
    }

    private int at(double ticket) {
        int low = 0;
        for (int span = runningSums.length; span > 1; span -= span / 2) {
            low += runningSums[low + span / 2 - 1] <= ticket ? span / 2 : 0;
        }
        return low;
    }
}
