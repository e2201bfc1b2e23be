package io.aee.motif.internal.discovery;

import io.aee.motif.internal.evidence.LadderEvidence;
import io.aee.motif.internal.model.Models;
import io.aee.motif.internal.model.MotifModel;

/**
 * Works out the two parts of a motif's significance, each only when it is needed.
 *
 * @param models the models of the data
 * @param contrast the same data beside their controls
 * @param shapes the number of shapes that are searched
 */
record Scorer(Models models, Contrast contrast, int shapes) {
    /** Returns a motif with the variational bound on its Bayes factor, and its enrichment untested. */
    Rival bounded(Guess guess) {
        Climber.Evidence evidence = Climber.weigh(models, guess);
        return new Rival(
                new Candidate(guess, models.sites(), new Significance(evidence.logBayesFactor(), shapes, 0)),
                evidence.certainty());
    }

    /** Returns a motif with the ladder's Bayes factor, unless the variational bound is the better one. */
    Rival tempered(Rival rival, LadderEvidence ladder) {
        Guess guess = rival.guess();
        MotifModel model = guess.model(models);
        return ladder.logBayesFactor(model, guess.matrix(model), guess.rate(model), guess.probableSites(models))
                .filter(evidence -> evidence.value() > rival.logBayesFactor())
                .map(evidence -> rival.with(
                        new Significance(evidence.value(), shapes, rival.significance().logEnrichment())))
                .orElse(rival);
    }

    /** Returns a motif with its enrichment over the controls. */
    Rival tested(Rival rival) {
        if (rival.significance().logEnrichment() < 0) {
            return rival;
        }
        Guess guess = rival.guess();
        double logEnrichment = contrast.logPValue(
                models.priors().matrix().tied(guess.palindrome()).mean(guess.counts()));
        return rival.with(new Significance(rival.logBayesFactor(), shapes, logEnrichment));
    }

    /** The same, but only if the Bayes factor is above 1. Otherwise the enrichment cannot change the E-value. */
    Rival testedIfPromising(Rival rival) {
        return rival.logBayesFactor() < 0 ? rival : tested(rival);
    }
}
