package io.aee.motif.internal.model;

import io.aee.motif.internal.dna.Bases;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.random.RandomGenerator;

/**
 * The prior on a motif's matrix.
 *
 * @param column the prior on each column
 * @param palindrome whether each column is tied to be the complement of its mirror image; a middle column is free
 * @param anchor bases that count as seen already. Marginal probabilities are then joint with theirs, a constant factor
 */
public record MatrixPrior(ColumnPrior column, boolean palindrome, Optional<Counts> anchor) {
    /** Creates a prior that favours no matrix. */
    public MatrixPrior(ColumnPrior column, boolean palindrome) {
        this(column, palindrome, Optional.empty());
    }
    /** Returns the paper's prior. */
    public static MatrixPrior dirichlet(double iota) {
        return new MatrixPrior(new ColumnPrior(iota, 0, 0, 0.5), false);
    }

    /** Returns the Dirichlet pseudocount. */
    public double iota() {
        return column.iota();
    }

    /** Returns this prior for a palindrome, or not. */
    public MatrixPrior tied(boolean tied) {
        return new MatrixPrior(column, tied, anchor);
    }

    /** Returns the log probability of the counted bases, with the matrix integrated out. */
    public double logMarginal(Counts counts) {
        double sum = 0;
        for (int at = 0; at < counts.width(); at++) {
            sum += logMarginal(counts, at);
        }
        return sum;
    }

    /** Returns one column's part of that. Two that are tied have half of theirs each. */
    public double logMarginal(Counts counts, int at) {
        return column.logMarginal(pooled(counts, at)) / (isTied(counts, at) ? 2 : 1);
    }

    /** Returns the mean matrix given the counts, laid out like them. */
    public double[] mean(Counts counts) {
        return matrix(counts, column::mean);
    }

    /** Draws a matrix given the counts. */
    public double[] draw(Counts counts, RandomGenerator random) {
        return matrix(counts, seen -> column.draw(seen, random));
    }

    private double[] matrix(Counts counts, UnaryOperator<double[]> columnFromCounts) {
        double[] matrix = new double[counts.width() * Bases.COUNT];
        for (int at = 0; at < (palindrome ? (counts.width() + 1) / 2 : counts.width()); at++) {
            double[] probabilities = columnFromCounts.apply(pooled(counts, at));
            for (int base = 0; base < Bases.COUNT; base++) {
                int cell = at * Bases.COUNT + base;
                matrix[cell] = probabilities[base];
                if (isTied(counts, at)) {
                    matrix[matrix.length - 1 - cell] = probabilities[base];
                }
            }
        }
        return matrix;
    }

    private boolean isTied(Counts counts, int at) {
        return palindrome && 2 * at + 1 != counts.width();
    }

    private double[] pooled(Counts counts, int at) {
        double[] seen = withMirror(counts, at);
        if (anchor.isPresent()) {
            double[] before = withMirror(anchor.get(), at);
            Arrays.setAll(seen, base -> seen[base] + before[base]);
        }
        return seen;
    }

    private double[] withMirror(Counts counts, int at) {
        double[] seen = counts.column(at);
        for (int base = 0; base < Bases.COUNT && isTied(counts, at); base++) {
            seen[base] += counts.get(counts.width() - 1 - at, Bases.complement(base));
        }
        return seen;
    }
}
