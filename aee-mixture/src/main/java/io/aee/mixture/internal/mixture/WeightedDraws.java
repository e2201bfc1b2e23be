package io.aee.mixture.internal.mixture;

/** Draws of the target that a mixture is fitted to. */
public final class WeightedDraws {
    final int[][] labels;
    final double[][] points;

    /** Each draw's share of the mass. They add up to 1. */
    final double[] weights;

    /** How many independent draws each is worth. */
    final double[] effectiveSizes;

    /** Log(target / mixture) at each, for the mixture that the fit starts from. */
    final double[] logWeights;

    /** One of two groups of chains, which are independent enough to validate each other. */
    final boolean[] second;

    /** Takes the arrays, which nobody changes afterwards. */
    public WeightedDraws(
            double[][] points, double[] weights, double[] effectiveSizes, double[] logWeights, boolean[] second) {
        this(new int[points.length][0], points, weights, effectiveSizes, logWeights, second);
    }

    /** The same for draws with labels. */
    public WeightedDraws(
            int[][] labels,
            double[][] points,
            double[] weights,
            double[] effectiveSizes,
            double[] logWeights,
            boolean[] second) {
        this.labels = labels;
        this.points = points;
        this.weights = weights;
        this.effectiveSizes = effectiveSizes;
        this.logWeights = logWeights;
        this.second = second;
    }
}
