package io.aee.motif.internal.model;

import io.aee.motif.internal.dna.Bases;
import java.util.Arrays;
import java.util.random.RandomGenerator;
import org.apache.commons.math3.special.Gamma;

/** How often each base stands in each column of a motif. The numbers need not be whole. Immutable. */
public final class Counts {
    private final double[] cells;

    /** Takes over an array that holds A, C, G and T of the first column, then those of the second, and so on. */
    public Counts(double[] cells) {
        this.cells = cells;
    }

    /** Returns the number of columns. */
    public int width() {
        return cells.length / Bases.COUNT;
    }

    /** Returns one count. */
    public double get(int column, int base) {
        return cells[column * Bases.COUNT + base];
    }

    /** Returns the sum of a column. */
    public double total(int column) {
        return get(column, 0) + get(column, 1) + get(column, 2) + get(column, 3);
    }

    /** Returns the columns from {@code from} up to, but not including, {@code to}. */
    public Counts columns(int from, int to) {
        return new Counts(Arrays.copyOfRange(cells, from * Bases.COUNT, to * Bases.COUNT));
    }

    /** Returns these counts times a factor. */
    public Counts times(double factor) {
        double[] scaled = cells.clone();
        for (int cell = 0; cell < scaled.length; cell++) {
            scaled[cell] *= factor;
        }
        return new Counts(scaled);
    }

    /** Returns the mean matrix given these counts and a Dirichlet prior, laid out like the counts. */
    public double[] mean(double pseudocount) {
        double[] matrix = new double[cells.length];
        for (int cell = 0; cell < cells.length; cell++) {
            matrix[cell] = (cells[cell] + pseudocount) / (total(cell / Bases.COUNT) + Bases.COUNT * pseudocount);
        }
        return matrix;
    }

    /** Draws a matrix given these counts and a Dirichlet prior. */
    public double[] draw(double pseudocount, RandomGenerator random) {
        double[] variates = new double[cells.length];
        for (int cell = 0; cell < cells.length; cell++) {
            variates[cell] = Variates.gamma(cells[cell] + pseudocount, random);
        }
        return new Counts(variates).mean(0);
    }

    /** Returns the log probability of the counted bases, with the matrix integrated over a Dirichlet prior. */
    public double logMarginal(double pseudocount) {
        double sum = width() * (Gamma.logGamma(Bases.COUNT * pseudocount) - Bases.COUNT * Gamma.logGamma(pseudocount));
        for (double count : cells) {
            sum += Gamma.logGamma(count + pseudocount);
        }
        for (int column = 0; column < width(); column++) {
            sum -= Gamma.logGamma(total(column) + Bases.COUNT * pseudocount);
        }
        return sum;
    }

    /** Returns the log probability of the counted bases under one matrix. */
    public double logLikelihood(double[] matrix) {
        double sum = 0;
        for (int cell = 0; cell < cells.length; cell++) {
            sum += cells[cell] * Math.log(matrix[cell]);
        }
        return sum;
    }

    /** Returns the information content of the mean matrix, in bits: the height of all the letters of its logo. */
    public double information(double pseudocount) {
        double[] matrix = mean(pseudocount);
        return 2 * width() + new Counts(matrix).logLikelihood(matrix) / Math.log(2);
    }
}
