package io.aee.core.internal.summary;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/**
 * The upper tail of the importance weights, target over approximation, which shows what the approximation lacks even
 * if all replicates lack it alike.
 *
 * <p>If the weights at the approximation's draws have a Pareto tail of shape k (Vehtari, Simpson, Gelman, Yao and Gabry
 * 2024), their logarithms at the target's draws have an exponential tail of mean k / (1 - k). The target's draws reach
 * further out than the proposals that {@link ParetoShape} has.
 *
 * @param shape the k that this mean implies, from 0 to below 1
 * @param unseenMass the share of the mass that is likely to lie beyond the largest weights that the chains have met
 */
record WeightTail(double shape, double unseenMass) {
    static final WeightTail NONE = new WeightTail(Double.NaN, 0);

    /** The share of the draws that counts as the tail. */
    private static final double TAIL = 0.05;

    /** So many of the highest excursions into the tail are averaged. */
    private static final int HIGHEST = 4;

    /** k / (1 - k) counts as at most this, at k = 2/3, since it grows without limit as k nears 1. */
    private static final int MOST_EXCESS = 2;

    /** A stay in the tail: a chain's consecutive draws above the threshold, which count as one observation. */
    private record Excursion(double peak, int length) {}

    /**
     * Takes the log weights at each replicate's draws, in order. To chains that are far from the end of a tail it looks
     * bounded, so the mass beyond them is reckoned with the shape at the proposals, if that is known and larger.
     */
    static WeightTail of(List<double[]> logWeights, double atProposals) {
        double[] all = logWeights.stream()
                .flatMapToDouble(Arrays::stream)
                .filter(Double::isFinite)
                .sorted()
                .toArray();
        int first = (int) ((1 - TAIL) * all.length);
        if (all.length - first < 2 * HIGHEST) {
            return NONE;
        }
        // A chain that has stuck repeats one weight, which may fill the whole tail.
        while (first > 0 && all[first] == all[all.length - 1]) {
            first--;
        }
        double threshold = all[first];
        double excess = Arrays.stream(all, first, all.length).average().orElseThrow() - threshold;
        List<Excursion> excursions = new ArrayList<>();
        for (double[] chain : logWeights) {
            for (int start = 0, end; start < chain.length; start = end + 1) {
                double peak = threshold;
                for (end = start; end < chain.length && chain[end] > threshold; end++) {
                    peak = Math.max(peak, chain[end]);
                }
                if (end > start) {
                    excursions.add(new Excursion(peak, end - start));
                }
            }
        }
        // Under a Pareto tail, the mass beyond the largest observation is k / (1 - k) times that observation's own.
        // The first draw of a stay is what any draw would count for, and is left to the ordinary intervals.
        double stay = excursions.stream()
                .sorted(Comparator.comparingDouble(excursion -> -excursion.peak()))
                .limit(HIGHEST)
                .mapToDouble(excursion -> excursion.length() - 1)
                .average()
                .orElse(0);
        double beyond = Math.max(excess, atProposals > 0 ? atProposals / Math.max(0, 1 - atProposals) : 0);
        return new WeightTail(excess / (1 + excess), Math.min(MOST_EXCESS, beyond) * stay / all.length);
    }
}
