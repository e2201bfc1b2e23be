package io.aee.core.internal.summary;

import io.aee.api.Period;
import io.aee.core.Estimate;
import io.aee.core.Result;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * One quantity's row of the summary, with the index of its tails (below 2 the variance looks infinite) and whether it
 * stayed at one value in every replicate.
 */
record ParameterSummary(
        String name,
        Estimate mean,
        double sd,
        double q05,
        double q50,
        double q95,
        double rhat,
        double essBulk,
        double essTail,
        Optional<Period> period,
        List<Result.Probability> probabilities,
        double tailIndex,
        boolean stuck)
        implements Result.Parameter {
    /** The number of extreme draws that Hill's (1975) estimator of the tail index rests on. */
    private static final int EXTREMES = 50;

    static ParameterSummary of(
            String name,
            Optional<Period> period,
            Means.Mean mean,
            double[][] draws,
            List<Result.Probability> probabilities) {
        double[][] chains = period.map(
                        turn -> unwrapped(draws, turn, mean.estimate().value()))
                .orElse(draws);
        double[] all = Convergence.joined(chains);
        Ranking ranking = Ranking.of(all);
        double[] quantiles = ranking.quantiles(0.05, 0.5, 0.95);
        // The deviation of very small numbers underflows, but their quantiles still differ.
        boolean constant = mean.sd() == 0 && Constants.withinRounding((quantiles[2] - quantiles[0]) / 4, quantiles[1]);
        Convergence convergence = constant ? Convergence.UNKNOWN : Convergence.of(all, chains[0].length, ranking);
        return new ParameterSummary(
                name,
                mean.estimate(),
                mean.sd(),
                quantiles[0],
                quantiles[1],
                quantiles[2],
                convergence.rhat(),
                convergence.essBulk(),
                convergence.essTail(),
                period,
                probabilities,
                constant ? Double.POSITIVE_INFINITY : tailIndex(all, quantiles),
                constant
                        || Arrays.stream(draws)
                                .allMatch(chain -> Arrays.stream(chain).allMatch(value -> value == chain[0])));
    }

    /** Cuts the circle opposite the mean, where it disturbs least. */
    static double[][] unwrapped(double[][] draws, Period period, double mean) {
        Period centred = new Period(mean - period.length() / 2, mean + period.length() / 2);
        return Arrays.stream(draws)
                .map(chain -> Arrays.stream(chain).map(centred::wrap).toArray())
                .toArray(double[][]::new);
    }

    private static double tailIndex(double[] values, double[] quantiles) {
        double spread = quantiles[2] - quantiles[0];
        double[] far = Arrays.stream(values)
                .map(value -> Math.abs(value - quantiles[1]))
                .filter(distance -> distance > spread)
                .sorted()
                .toArray();
        if (far.length <= EXTREMES || spread == 0) {
            return Double.POSITIVE_INFINITY;
        }
        double threshold = far[far.length - EXTREMES - 1];
        return EXTREMES
                / Arrays.stream(far, far.length - EXTREMES, far.length)
                        .map(distance -> Math.log(distance / threshold))
                        .sum();
    }
}
