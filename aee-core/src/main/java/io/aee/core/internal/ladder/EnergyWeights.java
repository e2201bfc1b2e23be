package io.aee.core.internal.ladder;

import io.aee.api.Codec;
import io.aee.api.Point;
import io.aee.api.Stateful;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Reweights the states of the coldest levels by their energies, so that all of them enter the means. Each gets the
 * probability that it is the one at the cold level, given the set of states but not their order: the estimator of
 * infinite swapping (Plattner and others 2011). Like Kou, Zhou and Wong's by rings, it weighs a state by its energy and
 * not by its level. But it needs no normalising constants, and so has no bias and nothing to tune.
 *
 * <p>A state collects its weights for as long as it stays among these levels, and is looked at once.
 */
final class EnergyWeights<S> implements Stateful {
    /** The work doubles with each level, and further ones were not seen to lower the error. */
    private static final int MOST_LEVELS = 4;

    /** A smaller sum over the orders may have lost digits. The levels are then too far apart to share anything. */
    private static final double LEAST_TOTAL = 1e-200;

    private final List<LevelChain<S>> levels;
    private final LevelChain<S> cold;

    /** The states as they were before the levels' latest moves. */
    private final List<Point<S>> held = new ArrayList<>();

    private double[] collected;

    /** Each state's density at each level, over that at the hottest. */
    private final double[][] densities;

    /** For each subset of the states, the sum over their orders on as many of the hottest levels. */
    private final double[] sums;

    EnergyWeights(List<LevelChain<S>> ladder) {
        int size = Math.min(MOST_LEVELS, ladder.size());
        this.levels = List.copyOf(ladder.subList(0, size));
        this.cold = ladder.get(0);
        this.collected = new double[size];
        this.densities = new double[size][size];
        this.sums = new double[1 << size];
        Arrays.fill(densities[size - 1], 1);
    }

    /** Notes the levels' states, before they move. */
    void hold() {
        held.clear();
        for (LevelChain<S> level : levels) {
            held.add(level.current());
        }
    }

    /** Follows an exchange that two levels have just made. */
    void exchanged(int colder, int hotter, Point<S> rising) {
        if (hotter < collected.length) {
            double weight = collected[colder];
            collected[colder] = collected[hotter];
            collected[hotter] = weight;
        } else if (colder < collected.length) {
            release(colder, rising);
        }
    }

    /** Shares one step of the cold level out among the states, after the moves since {@link #hold}. */
    @SuppressWarnings("ReferenceEquality") // A level has moved if it holds another point, whatever its contents.
    void share() {
        for (int k = 0; k < collected.length; k++) {
            if (levels.get(k).current() != held.get(k)) {
                release(k, held.get(k));
            }
        }
        int all = sums.length - 1;
        sumOverOrders();
        if (sums[all] > LEAST_TOTAL) {
            for (int k = 0; k < collected.length; k++) {
                collected[k] += densities[0][k] * sums[all - (1 << k)] / sums[all];
            }
        } else {
            collected[0]++;
        }
        for (int k = 0; cold.remaining() == 0 && k < collected.length; k++) {
            release(k, levels.get(k).current());
        }
    }

    private void sumOverOrders() {
        int size = collected.length;
        double top = Double.NEGATIVE_INFINITY;
        for (LevelChain<S> level : levels) {
            top = Math.max(top, level.current().energy());
        }
        for (int level = 0; level < size - 1; level++) {
            double gap = levels.get(level).beta() - levels.get(size - 1).beta();
            for (int k = 0; k < size; k++) {
                densities[level][k] = Math.exp(gap * (levels.get(k).current().energy() - top));
            }
        }
        sums[0] = 1;
        for (int subset = 1; subset < sums.length; subset++) {
            double[] atColdest = densities[size - Integer.bitCount(subset)];
            double sum = 0;
            for (int left = subset; left > 0; left &= left - 1) {
                int k = Integer.numberOfTrailingZeros(left);
                sum += atColdest[k] * sums[subset - (1 << k)];
            }
            sums[subset] = sum;
        }
    }

    private void release(int level, Point<S> point) {
        if (collected[level] > 0) {
            cold.enter(point, collected[level]);
            collected[level] = 0;
        }
    }

    @Override
    public void save(DataOutput out) throws IOException {
        Codec.DOUBLES.write(collected, out);
    }

    @Override
    public void restore(DataInput in) throws IOException {
        collected = Codec.DOUBLES.read(in);
    }
}
