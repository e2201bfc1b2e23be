package io.aee.motif.internal.model;

import java.util.random.RandomGenerator;
import org.apache.commons.math3.special.Beta;

/**
 * The paper's hyperparameters.
 *
 * @param b1 the first parameter of the Beta prior on the rate of sites
 * @param b2 the second
 * @param iota the Dirichlet prior's pseudocount, for every base in every column
 */
public record Priors(double b1, double b2, double iota) {
    /** The values in the paper's experiment. */
    public static final Priors PAPER = new Priors(2, 200, 1);

    /** Returns the log probability that these many chances of a site are taken and declined, whatever the rate. */
    public double logMarginal(double taken, double declined) {
        return Beta.logBeta(taken + b1, declined + b2) - Beta.logBeta(b1, b2);
    }

    /** Returns the mean rate after these many chances were taken and declined. */
    public Rate meanRate(double taken, double declined) {
        return Rate.ofOdds(taken + b1, declined + b2);
    }

    /** Draws a rate after these many chances were taken and declined. */
    public Rate drawRate(double taken, double declined, RandomGenerator random) {
        return Rate.ofOdds(Variates.gamma(taken + b1, random), Variates.gamma(declined + b2, random));
    }
}
