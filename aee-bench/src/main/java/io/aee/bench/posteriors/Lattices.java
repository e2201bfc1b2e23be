package io.aee.bench.posteriors;

import io.aee.bench.Samplers;
import java.util.Arrays;
import java.util.Map;

/** The built-in Ising lattice, with exact answers from its transfer matrix, which is applied one spin at a time. */
final class Lattices {
    /** The step in the field by which log Z is differentiated, for a lattice of one spin. */
    private static final double STEP = 0.01;

    private Lattices() {}

    static Case ising(int side, double coupling, double field, long evaluations) {
        double spins = (double) side * side;
        double step = STEP / spins;
        double below = logZ(side, coupling, field - step);
        double here = logZ(side, coupling, field);
        double above = logZ(side, coupling, field + step);
        Case.Truth magnetisation =
                new Case.Truth((above - below) / (2 * STEP), Math.sqrt(above + below - 2 * here) / STEP);
        return new Case(
                "ising, side " + side + ", coupling " + coupling,
                Samplers.target("ising", "--set=side=" + side, "--set=coupling=" + coupling, "--set=field=" + field),
                evaluations,
                Map.of("magnetisation", magnetisation),
                here,
                result -> true,
                result -> Double.NaN);
    }

    private static double logZ(int side, double coupling, double field) {
        int rows = 1 << side;
        double[] within = new double[rows];
        for (int row = 0; row < rows; row++) {
            int turned = (row >> 1) | ((row & 1) << (side - 1));
            within[row] = Math.exp(coupling * (side - 2 * Integer.bitCount(row ^ turned))
                    + field * (2 * Integer.bitCount(row) - side));
        }
        double alike = Math.exp(coupling);
        double trace = 0;
        for (int first = 0; first < rows; first++) {
            double[] sums = new double[rows];
            sums[first] = 1;
            for (int step = 0; step < side; step++) {
                for (int bit = 1; bit < rows; bit <<= 1) {
                    for (int row = 0; row < rows; row = ((row | bit) + 1) & ~bit) {
                        double down = sums[row];
                        sums[row] = alike * down + sums[row | bit] / alike;
                        sums[row | bit] = alike * sums[row | bit] + down / alike;
                    }
                }
                Arrays.setAll(sums, row -> sums[row] * within[row]);
            }
            trace += sums[first];
        }
        return Math.log(trace);
    }
}
