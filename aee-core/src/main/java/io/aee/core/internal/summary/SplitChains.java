package io.aee.core.internal.summary;

import java.util.Arrays;

/**
 * Chains cut in half, so that a drift shows as disagreement, with the R-hat and effective sample size of the halves.
 */
final class SplitChains {
    /** R takes values that differ by less than this for a constant. */
    private static final double RESOLUTION = Math.ulp(1.0);

    private final int length;
    private final double[][] centred;
    private final boolean varies;
    private final double varianceOfMeans;
    private final Autocovariance autocovariance;

    /** Takes chains of this length, laid end to end. The middle draw of an odd chain belongs to neither half. */
    SplitChains(double[] draws, int chainLength) {
        this.length = chainLength / 2;
        this.centred = new double[2 * (draws.length / chainLength)][];
        double[] means = new double[centred.length];
        double[] range = {Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY};
        for (int half = 0; half < centred.length; half++) {
            int from = half / 2 * chainLength + half % 2 * (chainLength - length);
            centred[half] = Arrays.copyOfRange(draws, from, from + length);
            widen(range, centred[half]);
            means[half] = centre(centred[half]);
        }
        centre(means);
        this.varianceOfMeans = Autocovariance.laggedProducts(means, 0) / (means.length - 1);
        this.varies = varies(range[0], range[1]) && !Double.isNaN(varianceOfMeans);
        this.autocovariance = new Autocovariance(centred);
    }

    static boolean varies(double lowest, double highest) {
        return Double.isFinite(lowest) && Double.isFinite(highest) && highest - lowest >= RESOLUTION;
    }

    private static void widen(double[] range, double[] values) {
        for (double value : values) {
            if (value < range[0]) {
                range[0] = value;
            }
            if (value > range[1]) {
                range[1] = value;
            }
        }
    }

    /** Subtracts the mean and returns it. Summing differences from the first value leaves a stuck chain exactly 0. */
    private static double centre(double[] values) {
        double sum = 0;
        for (double value : values) {
            sum += value - values[0];
        }
        double mean = values[0] + sum / values.length;
        for (int i = 0; i < values.length; i++) {
            values[i] -= mean;
        }
        return mean;
    }

    double rhat() {
        return varies ? Math.sqrt(varianceOfMeans / varianceWithin() + (length - 1.0) / length) : Double.NaN;
    }

    private double varianceWithin() {
        return autocovariance.at(0) * length / (length - 1);
    }

    /** Sums the autocorrelations in pairs for as long as these are positive, never letting them grow (Geyer 1992). */
    double ess() {
        if (!varies || length < 3) {
            return Double.NaN;
        }
        double even = 1;
        double pair = even + correlation(1);
        double smallestPair = pair;
        double sum = 0;
        int lag = 0;
        while (lag < length - 5 && pair > 0) {
            smallestPair = Math.min(smallestPair, pair);
            sum += smallestPair;
            lag += 2;
            even = correlation(lag);
            pair = even + correlation(lag + 1);
        }
        // Where not even one pair is summed, R's indexing still counts the correlation at lag 0.
        double time = -1 + 2 * (lag == 0 ? 1 : sum) + (even > 0 || pair >= 0 ? even : 0);
        double draws = (double) centred.length * length;
        return draws / Math.max(time, 1 / Math.log10(draws));
    }

    private double correlation(int lag) {
        return 1 - (varianceWithin() - autocovariance.at(lag)) / (autocovariance.at(0) + varianceOfMeans);
    }
}
