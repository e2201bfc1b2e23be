package io.aee.core.internal.summary;

import io.aee.core.Estimate;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * The ratio of two normalising constants, from draws of both distributions (Meng and Wong 1996, with equal weights).
 * Both sets are given as the log ratio of the unnormalised densities, for each replicate.
 */
final class Bridge {
    /** The batches of each replicate: few, so that each is longer than the autocorrelation. */
    private static final int BATCHES = 8;

    /** The iteration converges within a few steps wherever the draws overlap at all. */
    private static final int MOST_ITERATIONS = 100;

    /** A smaller step in the log ratio is far below its Monte Carlo error. */
    private static final double CONVERGED = 1e-4;

    private final List<double[]> upper;
    private final List<double[]> lower;
    private final double logRatio;

    /** Takes log(f / g) at draws from f, the {@code upper}, and at draws from g, the {@code lower}. */
    Bridge(List<double[]> upper, List<double[]> lower) {
        this.upper = upper;
        this.lower = lower;
        double estimate = Convergence.quantiles(upper.get(0), 0.5)[0];
        double step = 1;
        for (int i = 0; i < MOST_ITERATIONS && Math.abs(step) > CONVERGED; i++) {
            step = Math.log(meanShare(lower, estimate, 1) / meanShare(upper, estimate, -1));
            estimate += step;
        }
        this.logRatio = estimate;
    }

    /** Returns whether every replicate has enough values to be cut into batches. */
    static boolean enough(List<double[]> values) {
        return values.stream().allMatch(replicate -> replicate.length >= BATCHES);
    }

    /** Returns the sum of the bridges' log ratios, with its interval; empty if two sets of draws do not overlap. */
    static Optional<Estimate> across(List<Bridge> bridges) {
        Estimate estimate = Intervals.of(batches(bridges));
        return Double.isFinite(estimate.halfWidth()) ? Optional.of(estimate) : Optional.empty();
    }

    /** Returns what each batch of each replicate makes of that sum. */
    static List<List<Intervals.Batch>> batches(List<Bridge> bridges) {
        double[][] sums = new double[bridges.get(0).upper.size()][BATCHES];
        bridges.forEach(bridge -> bridge.addBatches(sums));
        return Arrays.stream(sums)
                .map(replicate -> Arrays.stream(replicate)
                        .mapToObj(sum -> new Intervals.Batch(1, sum))
                        .toList())
                .toList();
    }

    /** Adds what each batch alone would estimate, to first order around the pooled estimate. */
    private void addBatches(double[][] sums) {
        double up = meanShare(lower, logRatio, 1);
        double down = meanShare(upper, logRatio, -1);
        for (int replicate = 0; replicate < sums.length; replicate++) {
            for (int batch = 0; batch < BATCHES; batch++) {
                sums[replicate][batch] += logRatio
                        + meanShare(batchOf(lower.get(replicate), batch), logRatio, 1) / up
                        - meanShare(batchOf(upper.get(replicate), batch), logRatio, -1) / down;
            }
        }
    }

    private static List<double[]> batchOf(double[] values, int batch) {
        return List.of(
                Arrays.copyOfRange(values, batch * values.length / BATCHES, (batch + 1) * values.length / BATCHES));
    }

    /** The mean of f / (f + r g) for the sign 1, and of r g / (f + r g) for -1. */
    private static double meanShare(List<double[]> values, double logRatio, int sign) {
        double sum = 0;
        int count = 0;
        for (double[] replicate : values) {
            for (double value : replicate) {
                sum += 1 / (1 + Math.exp(sign * (logRatio - value)));
            }
            count += replicate.length;
        }
        return sum / count;
    }
}
