package io.aee.targets;

import java.util.Arrays;

/** A normalised mixture of Gaussians, each with one standard deviation in all directions. */
final class SphericalMixture {
    private final double[][] means;
    private final double[] halfPrecision;
    private final double[] logPeak;

    SphericalMixture(double[][] means, double[] widths, double[] weights) {
        this.means = means;
        this.halfPrecision = new double[means.length];
        this.logPeak = new double[means.length];
        for (int k = 0; k < means.length; k++) {
            halfPrecision[k] = 0.5 / (widths[k] * widths[k]);
            logPeak[k] = Math.log(weights[k]) + dimension() * Densities.logNormalPeak(widths[k]);
        }
    }

    /** Returns two components at −offset and +offset in every coordinate, of which the first has this weight. */
    static SphericalMixture pair(int dimension, double offset, double weight, double firstWidth, double secondWidth) {
        return new SphericalMixture(
                new double[][] {filled(dimension, -offset), filled(dimension, offset)},
                new double[] {firstWidth, secondWidth},
                new double[] {weight, 1 - weight});
    }

    static double[] filled(int length, double value) {
        double[] values = new double[length];
        Arrays.fill(values, value);
        return values;
    }

    int dimension() {
        return means[0].length;
    }

    double[] firstMean() {
        return means[0].clone();
    }

    double logDensity(double[] x) {
        double largest = logTerm(0, x);
        double sum = 1;
        for (int k = 1; k < means.length; k++) {
            double term = logTerm(k, x);
            if (term > largest) {
                sum = 1 + sum * Densities.share(largest - term);
                largest = term;
            } else {
                sum += Densities.share(term - largest);
            }
        }
        return sum == 1 ? largest : largest + Math.log(sum);
    }

    double[] gradient(double[] x) {
        double total = logDensity(x);
        double[] gradient = new double[x.length];
        for (int k = 0; k < means.length; k++) {
            double pull = 2 * halfPrecision[k] * Densities.share(logTerm(k, x) - total);
            for (int i = 0; i < x.length; i++) {
                gradient[i] += pull * (means[k][i] - x[i]);
            }
        }
        return gradient;
    }

    private double logTerm(int k, double[] x) {
        double[] mean = means[k];
        double squares = 0;
        for (int i = 0; i < mean.length; i++) {
            squares += (x[i] - mean[i]) * (x[i] - mean[i]);
        }
        return logPeak[k] - halfPrecision[k] * squares;
    }
}
