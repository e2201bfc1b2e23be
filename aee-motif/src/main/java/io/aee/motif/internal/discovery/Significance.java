package io.aee.motif.internal.discovery;

/**
 * The two hurdles that a motif must clear.
 *
 * @param logBound the variational lower bound on the log Bayes factor of some motif of this shape against none
 * @param gap what the ladder found that bound to leave out, or 0
 * @param shapes the number of shapes that were searched: each width, as a palindrome and not
 * @param logEnrichment the log p-value of the motif's enrichment over the controls
 */
public record Significance(double logBound, double gap, int shapes, double logEnrichment) {
    /** The E-value below which a motif is significant. */
    public static final double LEVEL = 0.05;

    /** Returns the log Bayes factor, as far as it is known: the truth is higher. */
    public double logBayesFactor() {
        return logBound + gap;
    }

    /**
     * Returns the logarithm of the E-value, the worse of the two. Without a motif a Bayes factor has mean 1, so it passes
     * 1/α with probability α at most, however hard the search. Enrichment guards against a background that is wrong.
     */
    public double logEValue() {
        return Math.max(Math.log(shapes) - logBayesFactor(), logEnrichment);
    }

    /** Returns the log Bayes factor that a significant motif must exceed. */
    double leastLogBayesFactor() {
        return Math.log(shapes / LEVEL);
    }

    /** Returns whether the motif is significant. */
    public boolean significant() {
        return logEValue() < Math.log(LEVEL);
    }

    /** Returns whether it is significant even without the ladder. */
    public boolean significantByBound() {
        return withLadder(logBound).significant();
    }

    Significance withLadder(double logBayesFactor) {
        return new Significance(logBound, Math.max(0, logBayesFactor - logBound), shapes, logEnrichment);
    }

    Significance withEnrichment(double logPValue) {
        return new Significance(logBound, gap, shapes, logPValue);
    }
}
