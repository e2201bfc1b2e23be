package io.aee.motif.internal.model;

import io.aee.motif.internal.background.Background;
import io.aee.motif.internal.dna.Bases;
import io.aee.motif.internal.dna.Sequences;

/** The odds under one matrix, raised to a power. The inner loop of everything: it looks up four columns at a time. */
public final class MatrixOdds implements Odds {
    private static final int QUAD = 4;
    private static final int QUADS = 256;

    private final Sequences sequences;
    private final Background background;
    private final boolean bothStrands;
    private final int width;
    private final int groups;
    private final double power;
    private final double[] forward;
    private final double[] reverse;

    /** Prepares to scan with a matrix that is laid out like {@link Counts}. */
    public MatrixOdds(Dna dna, double[] matrix, double power) {
        this.sequences = dna.sequences();
        this.background = dna.background();
        this.bothStrands = dna.bothStrands();
        this.width = matrix.length / Bases.COUNT;
        this.groups = (width + QUAD - 1) / QUAD;
        this.power = power;
        double[] powered = new double[matrix.length];
        double[] mirrored = new double[matrix.length];
        for (int cell = 0; cell < matrix.length; cell++) {
            powered[cell] = power == 1 ? matrix[cell] : Math.pow(matrix[cell], power);
            mirrored[matrix.length - 1 - cell] = powered[cell];
        }
        this.forward = tabulate(powered);
        this.reverse = bothStrands ? tabulate(mirrored) : forward;
    }

    /** For each group of four columns, the probability of every four bases. Columns past the end count as 1. */
    private static double[] tabulate(double[] matrix) {
        int columns = matrix.length / Bases.COUNT;
        double[] table = new double[(columns + QUAD - 1) / QUAD * QUADS];
        for (int first = 0; first < columns; first += QUAD) {
            int offset = first / QUAD * QUADS;
            table[offset] = 1;
            for (int column = first, words = 1; column < first + QUAD; column++, words *= Bases.COUNT) {
                for (int word = words * Bases.COUNT - 1; word >= 0; word--) {
                    double last = column < columns ? matrix[column * Bases.COUNT + (word & 3)] : 1;
                    table[offset + word] = table[offset + (word >> 2)] * last;
                }
            }
        }
        return table;
    }

    @Override
    public double at(int start) {
        double plus = 1;
        double minus = 1;
        for (int group = 0; group < groups; group++) {
            int index = group * QUADS + sequences.quad(start + group * QUAD);
            plus *= forward[index];
            minus *= reverse[index];
        }
        int cost = background.cost(start, width);
        return 0.5 * (plus + minus) * Background.inverseProbability(power == 1 ? cost : (int) (power * cost));
    }

    @Override
    public double reverseShare(int start) {
        if (!bothStrands) {
            return 0;
        }
        double minus = probability(reverse, start);
        return minus == 0 ? 0 : minus / (minus + probability(forward, start));
    }

    private double probability(double[] table, int start) {
        double product = 1;
        for (int column = 0; column < width; column += QUAD) {
            product *= table[column * (QUADS / QUAD) + sequences.quad(start + column)];
        }
        return product;
    }
}
