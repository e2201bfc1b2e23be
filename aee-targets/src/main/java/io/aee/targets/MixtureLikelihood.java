package io.aee.targets;

import java.util.Arrays;

/** The likelihood of {@link NormalMixture}. A state holds all means, then all standard deviations, then all weights. */
final class MixtureLikelihood {
    /** Sums are multiplied together up to here, which spares nearly every datum a logarithm. */
    private static final double LARGEST_PRODUCT = 1e300;

    private final int components;
    private final double[] data;

    MixtureLikelihood(int components, double[] data) {
        this.components = components;
        this.data = data.clone();
        // In order, neighbouring data favour the same component, and the processor predicts the branches.
        Arrays.sort(this.data);
    }

    double logDensity(double[] x) {
        Terms terms = new Terms(x);
        double sum = 0;
        double product = 1;
        for (double y : data) {
            product *= terms.evaluate(y);
            sum += terms.largest;
            if (product > LARGEST_PRODUCT) {
                sum += Math.log(product);
                product = 1;
            }
        }
        return sum + Math.log(product);
    }

    double[] addGradient(double[] x, double[] gradient) {
        Terms terms = new Terms(x);
        for (double y : data) {
            double total = terms.evaluate(y);
            for (int k = 0; k < components; k++) {
                double responsibility = terms.shares[k] / total;
                double z = (y - x[k]) * terms.inverseSigma[k];
                gradient[k] += responsibility * z * terms.inverseSigma[k];
                gradient[components + k] += responsibility * (z * z - 1) * terms.inverseSigma[k];
                gradient[2 * components + k] += responsibility / x[2 * components + k];
            }
        }
        return gradient;
    }

    /** The components' weighted densities at one datum after another. */
    private final class Terms {
        private final double[] x;
        private final double[] logPeak = new double[components];
        private final double[] inverseSigma = new double[components];
        private final double[] shares = new double[components];
        private double largest;

        Terms(double[] x) {
            this.x = x;
            for (int k = 0; k < components; k++) {
                logPeak[k] = Math.log(x[2 * components + k]) + Densities.logNormalPeak(x[components + k]);
                inverseSigma[k] = 1 / x[components + k];
            }
        }

        /** Sets the logarithm of the largest term and each term's ratio to it, and returns the sum of the ratios. */
        double evaluate(double y) {
            double best = Double.NEGATIVE_INFINITY;
            for (int k = 0; k < shares.length; k++) {
                double z = (y - x[k]) * inverseSigma[k];
                shares[k] = logPeak[k] - 0.5 * z * z;
                if (shares[k] > best) {
                    best = shares[k];
                }
            }
            double total = 0;
            for (int k = 0; k < shares.length; k++) {
                shares[k] = shares[k] == best ? 1 : Densities.share(shares[k] - best);
                total += shares[k];
            }
            largest = best;
            return total;
        }
    }
}
