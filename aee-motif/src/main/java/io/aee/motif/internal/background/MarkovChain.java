package io.aee.motif.internal.background;

import io.aee.motif.internal.dna.Bases;
import io.aee.motif.internal.dna.Sequences;
import java.util.Arrays;

/** The probability of a base given the few before it. Just after a gap, where there are fewer, a lower order applies. */
public final class MarkovChain {
    private final int order;
    /** For each order up to the chain's, the probability of each word's last base given the others. */
    private final double[][] tables;

    private MarkovChain(double[][] tables) {
        this.order = tables.length - 1;
        this.tables = tables;
    }

    /** Returns the paper's θ₀: the sequences' own transition frequencies, and a uniform first base. */
    public static MarkovChain ofTransitions(Sequences sequences) {
        double[] uniform = {0.25, 0.25, 0.25, 0.25};
        return new MarkovChain(new double[][] {uniform, conditional(countWords(sequences, 2, false), 0)});
    }

    /** Fits a chain with one pseudocount for each word, to one strand or to both. */
    public static MarkovChain fit(Sequences sequences, int order, boolean bothStrands) {
        double[][] tables = new double[order + 1][];
        Arrays.setAll(tables, k -> conditional(countWords(sequences, k + 1, bothStrands), 1));
        return new MarkovChain(tables);
    }

    /** Returns the order, up to {@code highest}, that the Bayesian information criterion prefers. */
    public static int bestOrder(Sequences sequences, int highest, boolean bothStrands) {
        double[] words = countWords(sequences, highest + 1, bothStrands);
        MarkovChain chain = fit(sequences, highest, bothStrands);
        int best = 0;
        double bestScore = Double.NEGATIVE_INFINITY;
        for (int order = 0; order <= highest; order++) {
            double[] table = chain.tables[order];
            // Each row sums to 1, and the two strands share their parameters.
            double freeParameters = table.length * (Bases.COUNT - 1.0) / Bases.COUNT / (bothStrands ? 2 : 1);
            double score = -freeParameters / 2 * Math.log(sequences.knownBases() + 1.0);
            for (int word = 0; word < words.length; word++) {
                score += words[word] * Math.log(table[word & table.length - 1]);
            }
            if (score > bestScore) {
                best = order;
                bestScore = score;
            }
        }
        return best;
    }

    /** Returns the number of earlier bases on which a base depends. */
    public int order() {
        return order;
    }

    /** Writes the probabilities of the four bases at a position into {@code out}. */
    public void predict(Sequences sequences, int position, double[] out) {
        int depth = 0;
        int context = 0;
        while (depth < order && depth < position && sequences.base(position - depth - 1) != Bases.GAP) {
            context |= sequences.base(position - depth - 1) << (2 * depth);
            depth++;
        }
        for (int base = 0; base < Bases.COUNT; base++) {
            out[base] = tables[depth][context << 2 | base];
        }
    }

    /** Returns the probability of a word that is packed two bits to a base, the first in the highest. */
    double probability(int word, int length) {
        double probability = 1;
        for (int known = 0; known < length; known++) {
            double[] table = tables[Math.min(order, known)];
            probability *= table[(word >> (2 * (length - 1 - known))) & (table.length - 1)];
        }
        return probability;
    }

    /** Returns the probability of each base regardless of those before it. */
    public double[] composition() {
        return tables[0].clone();
    }

    /** Returns the share of C and G. */
    public double gcContent() {
        return tables[0][1] + tables[0][2];
    }

    private static double[] countWords(Sequences sequences, int length, boolean bothStrands) {
        double[] counts = new double[1 << (2 * length)];
        int word = 0;
        int run = 0;
        for (int at = 0; at < sequences.positions(); at++) {
            int base = sequences.base(at);
            run = base == Bases.GAP ? 0 : run + 1;
            word = (word << 2 | (base & 3)) & (counts.length - 1);
            if (run >= length) {
                counts[word]++;
            }
        }
        if (!bothStrands) {
            return counts;
        }
        double[] symmetric = new double[counts.length];
        Arrays.setAll(symmetric, w -> (counts[w] + counts[Bases.reverseComplement(w, length)]) / 2);
        return symmetric;
    }

    private static double[] conditional(double[] counts, double pseudocount) {
        double[] table = new double[counts.length];
        for (int row = 0; row < counts.length; row += Bases.COUNT) {
            double total =
                    counts[row] + counts[row + 1] + counts[row + 2] + counts[row + 3] + Bases.COUNT * pseudocount;
            for (int word = row; word < row + Bases.COUNT; word++) {
                table[word] = total == 0 ? Bases.UNIFORM : (counts[word] + pseudocount) / total;
            }
        }
        return table;
    }
}
