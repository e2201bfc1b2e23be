package io.aee.report;

import io.aee.report.page.Axis;
import io.aee.report.page.Mark;
import io.aee.report.page.Plot;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** A sequence logo (Schneider and Stephens 1990): each column's information, shared among its bases by frequency. */
final class Logo {
    private static final String BASES = "ACGT";

    /** The palette's nearest to the customary green, blue, yellow and red. */
    private static final int[] COLOURS = {2, 0, 1, 3};

    private static final double HALF_WIDTH = 0.46;

    private Logo() {}

    /** Returns the matrix as it reads on the other strand. Rows are probabilities of A, C, G and T. */
    static List<double[]> reverseComplement(List<double[]> matrix) {
        List<double[]> other = new ArrayList<>();
        for (double[] row : matrix) {
            double[] p = Arrays.copyOf(row, BASES.length());
            other.add(0, new double[] {p[3], p[2], p[1], p[0]});
        }
        return other;
    }

    /** Returns each base's height in bits. */
    static double[] heights(double[] probabilities) {
        double[] heights = Arrays.copyOf(probabilities, BASES.length());
        double bits = 2;
        for (double p : heights) {
            bits += p > 0 ? p * Math.log(p) / Math.log(2) : 0;
        }
        for (int base = 0; base < heights.length; base++) {
            heights[base] *= bits;
        }
        return heights;
    }

    /** Returns a logo that fills its plot. */
    static Plot plot(String title, List<double[]> matrix, boolean rna) {
        return plot(title, matrix, rna, 0, 1, matrix.size());
    }

    /** Returns a logo whose columns are numbered from {@code offset + 1}, on an axis from one column to another. */
    static Plot plot(String title, List<double[]> matrix, boolean rna, int offset, int first, int last) {
        int width = matrix.size();
        double[][] bottoms = new double[BASES.length()][width];
        double[][] tops = new double[BASES.length()][width];
        for (int position = 0; position < width; position++) {
            double[] heights = heights(matrix.get(position));
            for (int base = 0; base < heights.length; base++) {
                for (int other = 0; other < heights.length; other++) {
                    boolean below = heights[other] < heights[base] || (heights[other] == heights[base] && other < base);
                    bottoms[base][position] += below ? heights[other] : 0;
                }
                tops[base][position] = bottoms[base][position] + heights[base];
            }
        }
        Plot plot = new Plot(
                title,
                Axis.of("").whole().range(first - 0.5, last + 0.5),
                Axis.of("bits").whole().range(0, 2));
        double[] left = Picks.places(width, offset - HALF_WIDTH);
        double[] right = Picks.places(width, offset + HALF_WIDTH);
        for (int base = 0; base < BASES.length(); base++) {
            plot.add(Mark.letters((rna ? "ACGU" : BASES).charAt(base), left, right, bottoms[base], tops[base])
                    .colour(COLOURS[base]));
        }
        return plot.height(170);
    }
}
