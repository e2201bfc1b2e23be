package io.aee.motif.internal.discovery;

import java.util.Comparator;

/**
 * A motif that competes to be the next one.
 *
 * @param candidate the motif
 * @param certainty the mean probability of its sites
 */
public record Rival(Candidate candidate, double certainty) {
    /** Where there is little to find, a motif that claims nothing has the best Bayes factor, so such ones come last. */
    static final Comparator<Rival> TELLING_FIRST =
            Comparator.comparing(Rival::isEmpty).thenComparing(Rival::isVague);

    /** The search's order. */
    public static final Comparator<Rival> BEST_FIRST =
            TELLING_FIRST.thenComparingDouble(rival -> rival.significance().logEValue());

    Guess guess() {
        return candidate.guess();
    }

    /** Returns how sure it is. */
    public Significance significance() {
        return candidate.significance();
    }

    /** Returns whether the climb lost its sites, as most do where there is nothing to find. */
    boolean isEmpty() {
        return guess().sites() < 1.5;
    }

    /** Returns whether it can neither be told from chance nor say where its sites are. */
    private boolean isVague() {
        return !significance().significant() && certainty < 0.5;
    }
}
