package io.aee.motif.internal.model;

import io.aee.motif.internal.dna.Bases;
import java.util.random.RandomGenerator;

/**
 * The prior on one column of a motif: the paper's Dirichlet distribution or, with some probability, a spacer that stays
 * close to the background. Without spacers a dimer would pay dearly for the columns between its halves.
 */
public final class ColumnPrior {
    /** A spacer's pseudocounts in all, which let a base's probability stray by about 0.07. */
    private static final double SPACER_WEIGHT = 40;

    private final double iota;
    private final double spacerShare;
    private final Dirichlet free;
    private final Dirichlet spacer;

    /**
     * Creates the prior.
     *
     * @param iota the Dirichlet distribution's pseudocount, for every base
     * @param spacerShare the probability of a spacer
     * @param gcContent the share of C and G in a spacer
     */
    public ColumnPrior(double iota, double spacerShare, double gcContent) {
        this.iota = iota;
        this.spacerShare = spacerShare;
        this.free = new Dirichlet(1 - spacerShare, iota, iota);
        this.spacer = new Dirichlet(spacerShare, SPACER_WEIGHT * (1 - gcContent) / 2, SPACER_WEIGHT * gcContent / 2);
    }

    /** Returns the Dirichlet distribution's pseudocount. */
    public double iota() {
        return iota;
    }

    /** Returns the probability of a spacer. */
    public double spacerShare() {
        return spacerShare;
    }

    /** Returns the log probability of bases with these four counts. */
    double logMarginal(double[] seen) {
        return spacerShare == 0 ? free.logJoint(seen) : logSum(free.logJoint(seen), spacer.logJoint(seen));
    }

    double[] mean(double[] seen) {
        double share = spacerProbability(seen);
        double[] mean = new double[Bases.COUNT];
        for (int base = 0; base < Bases.COUNT; base++) {
            mean[base] = share * spacer.mean(seen, base) + (1 - share) * free.mean(seen, base);
        }
        return mean;
    }

    double[] draw(double[] seen, RandomGenerator random) {
        Dirichlet kind = random.nextDouble() < spacerProbability(seen) ? spacer : free;
        double[] variates = new double[Bases.COUNT];
        for (int base = 0; base < Bases.COUNT; base++) {
            variates[base] = Variates.gamma(seen[base] + kind.pseudocounts[base], random);
        }
        return new Counts(variates).mean(0);
    }

    private double spacerProbability(double[] seen) {
        return spacerShare == 0 ? 0 : 1 / (1 + Math.exp(free.logJoint(seen) - spacer.logJoint(seen)));
    }

    private static double logSum(double a, double b) {
        return Math.max(a, b) + Math.log(1 + Math.exp(-Math.abs(a - b)));
    }

    /** One kind of column, with its prior probability. It treats both strands alike. */
    private static final class Dirichlet {
        private final double[] pseudocounts;
        private final double weight;
        private final double logConstant;

        Dirichlet(double share, double at, double cg) {
            pseudocounts = new double[] {at, cg, cg, at};
            weight = 2 * (at + cg);
            logConstant = Math.log(share) + LogGamma.of(weight) - 2 * (LogGamma.of(at) + LogGamma.of(cg));
        }

        double logJoint(double[] seen) {
            double sum = logConstant - LogGamma.of(total(seen));
            for (int base = 0; base < Bases.COUNT; base++) {
                sum += LogGamma.of(seen[base] + pseudocounts[base]);
            }
            return sum;
        }

        double mean(double[] seen, int base) {
            return (seen[base] + pseudocounts[base]) / total(seen);
        }

        private double total(double[] seen) {
            return weight + seen[0] + seen[1] + seen[2] + seen[3];
        }
    }
}
