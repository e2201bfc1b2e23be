package io.aee.core.internal.summary;

/**
 * The rank-normalised diagnostics of Vehtari, Gelman, Simpson, Carpenter and Bürkner (2021), as R's {@code posterior}
 * computes them. A figure is NaN where R gives NA, and for chains of fewer than four draws.
 *
 * @param rhat the larger of the split R-hats of the ranks and of the folded ranks
 * @param essBulk the effective sample size of the ranks
 * @param essTail the smaller of the effective sample sizes of the 5% and 95% quantiles
 */
public record Convergence(double rhat, double essBulk, double essTail) {
    /** Each half of a chain needs two draws to have a variance. */
    private static final int FEWEST_DRAWS = 4;

    static final Convergence UNKNOWN = new Convergence(Double.NaN, Double.NaN, Double.NaN);

    /** Diagnoses one quantity from chains of equal length, indexed by chain and then by draw. */
    public static Convergence of(double[][] chains) {
        double[] draws = joined(chains);
        return of(draws, chains.length == 0 ? 0 : chains[0].length, Ranking.of(draws));
    }

    /** The same for chains of this length that are laid end to end, and have been ranked. */
    static Convergence of(double[] draws, int length, Ranking ranking) {
        if (length < FEWEST_DRAWS || ranking.hasNaN()) {
            return UNKNOWN;
        }
        SplitChains bulk = new SplitChains(ranking.normalScores(length), length);
        Ranking folded = ranking.folded();
        double foldedRhat = folded.hasNaN() ? Double.NaN : new SplitChains(folded.normalScores(length), length).rhat();
        double essTail = SplitChains.varies(ranking.quantile(0), ranking.quantile(1))
                ? Math.min(
                        essBelow(draws, length, ranking.quantile(0.05)),
                        essBelow(draws, length, ranking.quantile(0.95)))
                : Double.NaN;
        return new Convergence(Math.max(bulk.rhat(), foldedRhat), bulk.ess(), essTail);
    }

    /** Returns the effective sample size of the mean: {@code posterior::ess_mean}. */
    public static double essOfMean(double[][] chains) {
        double[] draws = joined(chains);
        return draws.length == 0 || chains[0].length < FEWEST_DRAWS
                ? Double.NaN
                : new SplitChains(draws, chains[0].length).ess();
    }

    /** Returns quantiles of R's type 7; NaN if there are no values, or one of them is NaN. The array is not changed. */
    public static double[] quantiles(double[] values, double... probabilities) {
        return Ranking.of(values).quantiles(probabilities);
    }

    private static double essBelow(double[] draws, int length, double threshold) {
        double[] indicator = new double[draws.length];
        for (int i = 0; i < draws.length; i++) {
            indicator[i] = draws[i] <= threshold ? 1 : 0;
        }
        return new SplitChains(indicator, length).ess();
    }

    static double[] joined(double[][] chains) {
        int length = chains.length == 0 ? 0 : chains[0].length;
        double[] draws = new double[chains.length * length];
        for (int chain = 0; chain < chains.length; chain++) {
            if (chains[chain].length != length) {
                throw new IllegalArgumentException("chains of " + length + " and " + chains[chain].length + " draws");
            }
            System.arraycopy(chains[chain], 0, draws, chain * length, length);
        }
        return draws;
    }
}
