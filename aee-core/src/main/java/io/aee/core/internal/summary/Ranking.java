package io.aee.core.internal.summary;

import io.aee.api.internal.NormalQuantile;
import java.util.Arrays;

/** Values in increasing order, NaN last, each with the place that it came from. */
final class Ranking {
    /** Six passes cover a double, and their counts fit in the fastest cache. */
    private static final int DIGIT_BITS = 11;

    private static final int DIGITS = 1 << DIGIT_BITS;

    /** Blom's (1958) offset, which makes the scores of ranks close to the expected normal order statistics. */
    private static final double BLOM = 3.0 / 8;

    private final double[] sorted;
    private final int[] origin;

    private Ranking(double[] sorted, int[] origin) {
        this.sorted = sorted;
        this.origin = origin;
    }

    /** Sorts by radix, since the JDK sorts primitives only without their places. */
    static Ranking of(double[] values) {
        long[] keys = new long[values.length];
        int[] origin = new int[values.length];
        for (int i = 0; i < values.length; i++) {
            long bits = Double.doubleToLongBits(values[i]);
            keys[i] = bits < 0 ? ~bits : bits | Long.MIN_VALUE;
            origin[i] = i;
        }
        for (int shift = 0; shift < Long.SIZE; shift += DIGIT_BITS) {
            origin = sortedByDigit(origin, keys, shift);
        }
        double[] sorted = new double[values.length];
        for (int i = 0; i < values.length; i++) {
            sorted[i] = values[origin[i]];
        }
        return new Ranking(sorted, origin);
    }

    private static int[] sortedByDigit(int[] places, long[] keys, int shift) {
        int[] start = new int[DIGITS + 1];
        for (long key : keys) {
            start[1 + ((int) (key >>> shift) & (DIGITS - 1))]++;
        }
        for (int digit = 0; digit < DIGITS; digit++) {
            start[digit + 1] += start[digit];
        }
        int[] sorted = new int[places.length];
        for (int place : places) {
            sorted[start[(int) (keys[place] >>> shift) & (DIGITS - 1)]++] = place;
        }
        return sorted;
    }

    boolean hasNaN() {
        return Double.isNaN(sorted[sorted.length - 1]);
    }

    /** Returns quantiles of R's type 7; NaN if there are no values, or one of them is NaN. */
    double[] quantiles(double... probabilities) {
        return Arrays.stream(probabilities)
                .map(probability -> sorted.length == 0 || hasNaN() ? Double.NaN : quantile(probability))
                .toArray();
    }

    /** Interpolates with R's very arithmetic, because draws are then compared with the result. */
    double quantile(double probability) {
        double index = 1 + (sorted.length - 1) * probability;
        double below = sorted[(int) Math.floor(index) - 1];
        double above = sorted[(int) Math.ceil(index) - 1];
        double part = index - Math.floor(index);
        return below == above ? below : (1 - part) * below + part * above;
    }

    /** Ranks the distances from the median, by merging the two sides outwards. */
    Ranking folded() {
        double median = quantile(0.5);
        double[] distances = new double[sorted.length];
        int[] places = new int[sorted.length];
        if (!Double.isFinite(median)) {
            Arrays.fill(distances, Double.NaN);
            return new Ranking(distances, places);
        }
        int up = sorted.length / 2;
        int down = up - 1;
        for (int i = 0; i < sorted.length; i++) {
            boolean lower = up == sorted.length || (down >= 0 && median - sorted[down] <= sorted[up] - median);
            int next = lower ? down-- : up++;
            distances[i] = Math.abs(sorted[next] - median);
            places[i] = origin[next];
        }
        return new Ranking(distances, places);
    }

    /**
     * Returns, in the original order, the normal quantile of each value's average rank. The values are chains of this
     * length; the middle draw of an odd chain is not ranked, as {@link SplitChains} leaves it out.
     */
    double[] normalScores(int chainLength) {
        boolean odd = chainLength % 2 == 1;
        int ranked = sorted.length - (odd ? sorted.length / chainLength : 0);
        double[] scores = new double[sorted.length];
        int lower = 0;
        int from = 0;
        while (from < sorted.length) {
            int to = from;
            int tied = 0;
            while (to < sorted.length && sorted[to] == sorted[from]) {
                tied += odd && origin[to] % chainLength == chainLength / 2 ? 0 : 1;
                to++;
            }
            double probability = (lower + (tied + 1) / 2.0 - BLOM) / (ranked + 1 - 2 * BLOM);
            double score = NormalQuantile.of(probability);
            while (from < to) {
                scores[origin[from++]] = score;
            }
            lower += tied;
        }
        return scores;
    }
}
