package io.aee.motif.internal.discovery;

import java.util.Comparator;

/**
 * A motif that competes to be the next one.
 *
 * @param candidate the motif
 * @param certainty the mean probability of its sites
 */
record Rival(Candidate candidate, double certainty) {
    /** Where there is little to find, a motif that claims nothing has the best Bayes factor, so such ones come last. */
    static final Comparator<Rival> TELLING_FIRST =
            Comparator.comparing(Rival::isEmpty).thenComparing(Rival::isVague);

    /** The search's order. */
    static final Comparator<Rival> BEST_FIRST =
            TELLING_FIRST.thenComparingDouble(rival -> rival.significance().logEValue());

    /** The highest Bayes factor first. */
    static final Comparator<Rival> BY_EVIDENCE = Comparator.comparingDouble(rival -> -rival.logBayesFactor());

    /** Any one window is a perfect motif, so it takes about two sites to make one. */
    private static final double FEWEST_SITES = 1.5;

    PointEstimate estimate() {
        return candidate.estimate();
    }

    Significance significance() {
        return candidate.significance();
    }

    double logBayesFactor() {
        return significance().logBayesFactor();
    }

    Rival with(Significance other) {
        return new Rival(new Candidate(estimate(), candidate.siteModel(), other), certainty);
    }

    /** Returns whether EM lost its sites, as most runs do where there is nothing to find. */
    boolean isEmpty() {
        return estimate().sites() < FEWEST_SITES;
    }

    /** Returns whether it has sites, and is significant or can say where they are. */
    boolean isTelling() {
        return !isEmpty() && !isVague();
    }

    private boolean isVague() {
        return !significance().significant() && certainty < PointEstimate.PROBABLE;
    }
}
