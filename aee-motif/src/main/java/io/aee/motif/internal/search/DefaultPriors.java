package io.aee.motif.internal.search;

import io.aee.motif.internal.dna.Sequences;
import io.aee.motif.internal.model.Dna;
import io.aee.motif.internal.model.MatrixPrior;
import io.aee.motif.internal.model.Models;
import io.aee.motif.internal.model.Priors;
import io.aee.motif.internal.model.SiteModel;
import java.util.List;

/**
 * The site models and priors that suit the data, where the user left them open.
 *
 * @param query what was asked
 * @param matrix the prior on the matrix, with spacers of the data's composition
 * @param bases the number of bases that are searched
 */
record DefaultPriors(Query query, MatrixPrior matrix, int bases) {
    /** With more sequences than this, the data outweigh any prior on where sites lie. */
    private static final int SMALL_SET = 100;

    /** Shorter sequences have no far end that is much unlike the near one. */
    private static final int SHORTEST_PROMOTER = 400;

    /** Where the search chooses one site a sequence, it expects four sequences in five to have it. */
    private static final double ODDS_OF_A_SITE = 4;

    /**
     * The prior on the rate of sites counts this many positions without one for each base of the data. A word then makes
     * sites only as far as it is over 12% commoner than the background says, by which a Markov chain often errs. Otherwise
     * long data would draw a motif out into a faint correction of the background, and chains would drift along that.
     */
    private static final double BACKGROUND_ERROR = 0.12;

    /** Returns whether there are so few sequences that priors, and the looseness of a bound, matter. */
    boolean isSmallSet() {
        return query.sequences().count() <= SMALL_SET;
    }

    /** Returns the site models to try, the most general first. */
    List<SiteModel> siteModels() {
        Sequences sequences = query.sequences();
        if (query.siteModel().isPresent()
                || query.options().rateGiven()
                || query.legacy()
                || sequences.count() == 1
                || !isSmallSet()) {
            return List.of(query.siteModel().orElse(SiteModel.ANY));
        }
        return sequences.positions() / sequences.count() < SHORTEST_PROMOTER
                ? List.of(SiteModel.ANY, SiteModel.ZOOPS)
                : List.of(SiteModel.values());
    }

    /** Returns the models of some data under a site model. A small set is first tried with the broadest priors. */
    Models models(Dna data, SiteModel siteModel) {
        Models models = new Models(data, siteModel, of(siteModel));
        return siteModel == SiteModel.ANY && isSmallSet() ? models.withoutConserved() : models;
    }

    Priors of(SiteModel siteModel) {
        Priors given = query.options().priors();
        if (siteModel != query.siteModel().orElse(SiteModel.ANY)) {
            return new Priors(ODDS_OF_A_SITE, 1, matrix);
        }
        boolean open = siteModel == SiteModel.ANY && !query.options().rateGiven() && !query.legacy();
        double b2 = open ? Math.max(given.b2(), Math.rint(BACKGROUND_ERROR * bases)) : given.b2();
        return new Priors(given.b1(), b2, matrix);
    }
}
