package io.aee.motif.internal.background;

import io.aee.motif.internal.dna.Bases;
import io.aee.motif.internal.dna.Segments;
import io.aee.motif.internal.dna.Sequences;
import java.util.Arrays;

/**
 * Tilts a Markov chain towards the bases, and then the pairs of bases, of each segment. Otherwise a CpG island among
 * AT-rich peaks would pass for a cluster of sites. How far it tilts is learnt from how much the segments differ beyond
 * chance, so sequences that are all alike keep the plain chain.
 */
public final class LocalComposition {
    private static final int PAIRS = Bases.COUNT * Bases.COUNT;

    /** No base or pair is made rarer than this share of what the chain says. */
    private static final double LEAST_FACTOR = 0.05;

    private final Sequences sequences;
    private final Segments segments;
    private final MarkovChain chain;
    /** For each segment, the factor on each base after each base. */
    private final double[] factors;

    private final double[] next = new double[Bases.COUNT];

    private LocalComposition(Sequences sequences, MarkovChain chain) {
        this.sequences = sequences;
        this.segments = new Segments(sequences, Segments.USUAL_LENGTH);
        this.chain = chain;
        this.factors = new double[segments.count() * PAIRS];
        Arrays.fill(factors, 1);
    }

    /** Returns the background of the tilted chain. */
    public static Background of(Sequences sequences, MarkovChain chain) {
        return of(sequences, chain, sequences);
    }

    /** Returns the background of all the sequences, with the chain tilted towards {@code sample}, a masked copy of them. */
    public static Background of(Sequences sequences, MarkovChain chain, Sequences sample) {
        LocalComposition local = new LocalComposition(sequences, chain);
        local.tilt(sample, Bases.COUNT);
        local.tilt(sample, PAIRS);
        int[] segment = {0};
        return Background.of(sequences, at -> {
            while (at >= local.segments.end(segment[0])) {
                segment[0]++;
            }
            local.predict(segment[0], at);
            return local.next[sequences.base(at)];
        });
    }

    /** Multiplies the factors by shrunken ratios of observed to expected counts, of 4 bases or of 16 pairs. */
    private void tilt(Sequences sample, int kinds) {
        double[] excess = new double[segments.count() * kinds];
        double[] expected = new double[excess.length];
        double[] variance = new double[excess.length];
        for (int segment = 0; segment < segments.count(); segment++) {
            for (int at = segments.start(segment); at < segments.end(segment); at++) {
                if (sample.base(at) != Bases.GAP) {
                    int row = segment * kinds + predict(segment, at) % kinds;
                    excess[row + sample.base(at)]++;
                    for (int base = 0; base < Bases.COUNT; base++) {
                        excess[row + base] -= next[base];
                        expected[row + base] += next[base];
                        variance[row + base] += next[base] * (1 - next[base]);
                    }
                }
            }
        }
        for (int kind = 0; kind < kinds; kind++) {
            // The variance of the true ratio between segments, by the method of moments.
            double beyondChance = 0;
            double scale = Double.MIN_NORMAL;
            for (int cell = kind; cell < excess.length; cell += kinds) {
                beyondChance += excess[cell] * excess[cell] - variance[cell];
                scale += expected[cell] * expected[cell];
            }
            double spread = Math.max(0, beyondChance / scale);
            for (int at = kind; at < factors.length; at += kinds) {
                int cell = at / PAIRS * kinds + kind;
                double weight = spread * expected[cell];
                if (weight > 0) {
                    factors[at] *= Math.max(
                            LEAST_FACTOR, 1 + excess[cell] * weight / (weight * expected[cell] + variance[cell]));
                }
            }
        }
    }

    /** Leaves the four bases' probabilities in {@link #next}, and returns the index of the first of their pairs. */
    private int predict(int segment, int position) {
        chain.predict(sequences, position, next);
        int pair = position == 0 ? 0 : (sequences.base(position - 1) & 3) * Bases.COUNT;
        double total = 0;
        for (int base = 0; base < Bases.COUNT; base++) {
            next[base] *= factors[segment * PAIRS + pair + base];
            total += next[base];
        }
        for (int base = 0; base < Bases.COUNT; base++) {
            next[base] /= total;
        }
        return pair;
    }
}
