package io.aee.motif.internal.model;

import java.util.Arrays;
import java.util.BitSet;
import java.util.random.RandomGenerator;

/**
 * The few windows that hold nearly all of a known motif's sites. Redrawing the sites there, with all others held still, is
 * as exact as redrawing every site, and on long data it skips nineteen windows in twenty.
 */
public final class Shortlist {
    /** Windows less probable than this are left to the full scans. */
    private static final double LEAST_PROBABILITY = 0.004;

    private final MotifModel model;
    private final int[] starts;
    private final BitSet listed = new BitSet();
    /** For each window, the first later one that may hold a site together with it. */
    private final int[] next;

    private final double[] placement;

    /** Lists the windows that are probable under a guess of the matrix and the rate. */
    Shortlist(MotifModel model, Odds odds, Rate rate) {
        Layout layout = model.layout();
        layout.expect(odds, rate, (start, probability) -> listed.set(start, probability > LEAST_PROBABILITY));
        this.model = model;
        this.starts = listed.stream().toArray();
        this.placement = Arrays.stream(starts)
                .mapToDouble(start -> Math.exp(layout.logPlacement(start)))
                .toArray();
        this.next = new int[starts.length];
        int later = 0;
        for (int i = 0; i < starts.length; i++) {
            while (later < starts.length && (later <= i || !layout.mayFollow(starts[i], starts[later]))) {
                later++;
            }
            next[i] = later;
        }
    }

    /** Returns the number of windows. */
    public int size() {
        return starts.length;
    }

    /** Draws the sites in the listed windows given those elsewhere, and returns the codes of both in rising order. */
    public int[] redraw(Sites current, Odds odds, Rate rate, RandomGenerator random) {
        int[] held = unlisted(current.codes());
        double[] misses = misses(held, odds, rate);
        int[] codes = new int[held.length + starts.length];
        int size = 0;
        int copied = 0;
        int i = 0;
        while (true) {
            // One uniform number serves until the next site: it is compared with the probability of none so far.
            double threshold = random.nextDouble();
            double survival = 1;
            while (i < starts.length && survival * misses[i] > threshold) {
                survival *= misses[i++];
            }
            while (copied < held.length && (i == starts.length || held[copied] >> 1 < starts[i])) {
                codes[size++] = held[copied++];
            }
            if (i == starts.length) {
                return Arrays.copyOf(codes, size);
            }
            codes[size++] = odds.drawCode(starts[i], random);
            i = next[i];
        }
    }

    private int[] unlisted(int[] codes) {
        int[] kept = new int[codes.length];
        int size = 0;
        for (int code : codes) {
            if (!listed.get(code >> 1)) {
                kept[size++] = code;
            }
        }
        return Arrays.copyOf(kept, size);
    }

    /** Returns the probability of no site in each window, given that no earlier site rules it out. */
    private double[] misses(int[] held, Odds odds, Rate rate) {
        Layout layout = model.layout();
        double[] weights = new double[layout.usualChancesUsed() + 1];
        Arrays.setAll(weights, used -> rate.take() / Math.pow(rate.decline(), used));
        double[] misses = new double[starts.length];
        Arrays.fill(misses, 1);
        int after = held.length;
        // The probability of no site in the windows that a site at i would rule out.
        double clear = 1;
        for (int i = starts.length - 1; i >= 0; i--) {
            int start = starts[i];
            if (i + 1 < starts.length && next[i] == next[i + 1]) {
                clear *= misses[i + 1];
            } else {
                clear = 1;
                for (int j = i + 1; j < next[i]; j++) {
                    clear *= misses[j];
                }
            }
            while (after > 0 && held[after - 1] >> 1 > start) {
                after--;
            }
            if ((after == 0 || layout.mayFollow(held[after - 1] >> 1, start))
                    && (after == held.length || layout.mayFollow(start, held[after] >> 1))) {
                double weight = odds.at(start) * placement[i] * weights[layout.chancesUsed(start)] * clear;
                misses[i] = 1 / (1 + weight);
            }
        }
        return misses;
    }
}
