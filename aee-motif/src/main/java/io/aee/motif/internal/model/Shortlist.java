package io.aee.motif.internal.model;

import io.aee.motif.internal.dna.Sequences;
import java.util.Arrays;
import java.util.BitSet;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;

/**
 * Redraws all sites while looking at few windows. Each step lists the windows that hold a site, and each other one with a
 * fixed probability q, which is higher the likelier it is under an estimate of the motif. Given that list, a site at a listed
 * window has its usual weight over q, and none lies elsewhere. The list is thus an auxiliary variable of a Gibbs sampler (Besag and Green 1993),
 * and the move is exact whatever the estimate.
 */
public final class Shortlist {
    /** A window is listed this many times as often as it holds a site, so a faint site seldom outstays a step. */
    private static final double EXCESS = 6;

    /** Every window is listed at this rate at least, which lets in what the estimate did not foresee. */
    private static final double LEAST_RATE = 1.0 / 1024;

    /** The rate doubles from one tier of windows to the next, and those of the last are always listed. */
    private static final int TIERS = 1 - Math.getExponent(LEAST_RATE);

    /** For each tier, 1 / q. */
    private static final double[] FACTORS = IntStream.range(0, TIERS)
            .mapToDouble(tier -> tier == TIERS - 1 ? 1 : -1 / Math.expm1(-rate(tier)))
            .toArray();

    private final MotifModel model;
    private final double expectedSites;
    private final byte[] tierAt;
    private final int[][] tiers = new int[TIERS][];

    /** The last tier, as the words of a bit set. */
    private final long[] always;

    /** Sorts the windows into tiers by their probability under an estimate of the matrix and the rate. */
    Shortlist(MotifModel model, Odds odds, Rate rate) {
        Sequences sequences = model.dna().sequences();
        this.model = model;
        this.tierAt = new byte[sequences.positions()];
        double[] sum = {0};
        model.layout().expect(odds, rate, (start, probability) -> {
            int doublings = Math.getExponent(EXCESS * probability / LEAST_RATE) + 1;
            tierAt[start] = (byte) Math.max(0, Math.min(TIERS - 1, doublings));
            sum[0] += probability;
        });
        this.expectedSites = sum[0];
        BitSet[] members = Stream.generate(BitSet::new).limit(TIERS).toArray(BitSet[]::new);
        for (int at = 0; at < tierAt.length; at++) {
            if (sequences.fits(at, model.width())) {
                members[tierAt[at]].set(at);
            }
        }
        Arrays.setAll(tiers, tier -> Windows.members(members[tier].toLongArray()));
        this.always = Arrays.copyOf(members[TIERS - 1].toLongArray(), tierAt.length / Long.SIZE + 1);
    }

    private static void list(long[] words, int start) {
        words[start / Long.SIZE] |= 1L << start;
    }

    private static double rate(int tier) {
        return Math.scalb(LEAST_RATE, tier);
    }

    /** Returns the mean number of sites under the estimate. */
    public double expectedSites() {
        return expectedSites;
    }

    /** Draws a list given the current sites, then all sites given the list, and returns their codes in rising order. */
    public int[] redraw(Sites current, Odds odds, Rate rate, RandomGenerator random) {
        long[] listed = always.clone();
        for (int site = 0; site < current.size(); site++) {
            list(listed, current.start(site));
        }
        ZigguratSampler.Exponential exponential = ZigguratSampler.Exponential.of(random::nextLong);
        for (int tier = 0; tier < TIERS - 1; tier++) {
            int[] starts = tiers[tier];
            double spacing = 1 / rate(tier);
            // A Poisson process along the tier hits each of its windows, independently, with probability q.
            for (double at = spacing * exponential.sample(); at < starts.length; at += spacing * exponential.sample()) {
                list(listed, starts[(int) at]);
            }
        }
        return new Windows(model.layout(), Windows.members(listed), odds, rate, start -> FACTORS[tierAt[start]])
                .draw(random);
    }
}
