package io.aee.motif.internal.model;

import io.aee.motif.internal.dna.Bases;
import io.aee.motif.internal.dna.Sequences;
import java.util.ArrayList;
import java.util.List;
import java.util.random.RandomGenerator;

/**
 * A sequence drawn from the paper's model, with the truth about it.
 *
 * @param text the sequence
 * @param starts where its sites start, from 0, in rising order
 */
public record Simulation(String text, List<Integer> starts) {
    /** The width of the paper's motif. */
    public static final int PAPER_WIDTH = 12;

    /** The length of the paper's sequence. */
    public static final int PAPER_LENGTH = 2000;

    private static final double PAPER_RATE = 0.005;
    private static final double[] UNIFORM = {0.25, 0.25, 0.25, 0.25};
    private static final double[][] PAPER_TRANSITIONS = {
        {0.1, 0.7, 0.1, 0.1}, {0.1, 0.1, 0.7, 0.1}, {0.1, 0.1, 0.1, 0.7}, {0.7, 0.1, 0.1, 0.1}
    };
    private static final double[][] PAPER_MOTIF = {
        {0.5, 0, 0, 0.5}, {0.6, 0.2, 0, 0.2}, {0.2, 0, 0.8, 0}, {0.4, 0.2, 0, 0.4},
        {0.1, 0.8, 0, 0.1}, {0.3, 0.7, 0, 0}, {0.6, 0, 0, 0.4}, {0.1, 0.9, 0, 0},
        {0.4, 0, 0.3, 0.3}, {0.4, 0, 0.5, 0.1}, {0.3, 0.2, 0.4, 0.1}, {0, 0.3, 0.1, 0.6}
    };

    /** Draws a sequence with the paper's two matrices and its rate of sites. */
    public static Simulation asPublished(int length, RandomGenerator random) {
        return draw(length, PAPER_TRANSITIONS, PAPER_MOTIF, PAPER_RATE, random);
    }

    /**
     * Draws a sequence.
     *
     * @param length its length
     * @param transitions for each base, the probabilities of the next one in the background: θ₀
     * @param motif for each column, the probabilities of A, C, G and T: θ
     * @param rate the probability that a site starts where one could: p₀
     * @param random the source of randomness
     */
    public static Simulation draw(
            int length, double[][] transitions, double[][] motif, double rate, RandomGenerator random) {
        StringBuilder text = new StringBuilder();
        List<Integer> starts = new ArrayList<>();
        double[] next = UNIFORM;
        while (text.length() < length) {
            boolean site = text.length() + motif.length <= length && random.nextDouble() < rate;
            if (site) {
                starts.add(text.length());
            }
            for (double[] probabilities : site ? motif : new double[][] {next}) {
                int base = pick(probabilities, random);
                text.append(Bases.letter(base));
                next = transitions[base];
            }
        }
        return new Simulation(text.toString(), List.copyOf(starts));
    }

    /** Returns the sequence as data. A position in it is the same as an index into {@link #text}. */
    public Sequences sequences() {
        return Sequences.of(text);
    }

    private static int pick(double[] probabilities, RandomGenerator random) {
        double left = random.nextDouble();
        int base = 0;
        while (base < Bases.COUNT - 1 && left >= probabilities[base]) {
            left -= probabilities[base++];
        }
        return base;
    }
}
