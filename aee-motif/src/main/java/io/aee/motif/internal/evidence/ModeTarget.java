package io.aee.motif.internal.evidence;

import io.aee.api.Codec;
import io.aee.api.Reference;
import io.aee.api.Target;
import io.aee.motif.internal.model.MotifModel;
import io.aee.motif.internal.model.Sites;
import io.aee.motif.internal.model.SitesCodec;
import java.util.List;
import java.util.Optional;
import java.util.random.RandomGenerator;

/**
 * The posterior of sites, restricted to one mode: the states that agree with the mode's centre on more than half of the
 * sites of either. Unrestricted, all motifs of one width would have the same evidence, and a weak one would melt on the
 * warm levels.
 *
 * @param model the model
 * @param centre the mode's probable sites
 * @param approximation what the ladder is tempered towards; no site lies outside its windows
 */
record ModeTarget(MotifModel model, Sites centre, MeanField approximation) implements Target<Sites> {
    /** Returns the log density of sites that the model allows, from the counts that they carry. */
    @Override
    public double logDensity(Sites sites) {
        return contains(sites) ? model.logPosterior(sites) : Double.NEGATIVE_INFINITY;
    }

    private boolean contains(Sites sites) {
        // A palindrome reads the same on either strand.
        boolean anyStrand = model.priors().matrix().palindrome();
        int shared = 0;
        for (int site = 0; site < sites.size(); site++) {
            int match = centre.firstFrom(sites.start(site));
            if (match < centre.size() && centre.start(match) == sites.start(site)) {
                shared += anyStrand || centre.reverse(match) == sites.reverse(site) ? 1 : 0;
            } else if (!approximation.lists(sites.start(site))) {
                return false;
            }
        }
        return 2 * shared > Math.max(sites.size(), centre.size());
    }

    @Override
    public Class<Sites> stateType() {
        return Sites.class;
    }

    @Override
    public Sites start(RandomGenerator random) {
        return centre;
    }

    @Override
    public List<String> names() {
        return List.of("sites");
    }

    @Override
    public double[] values(Sites sites) {
        return new double[] {sites.size()};
    }

    @Override
    public Codec<Sites> codec() {
        return new SitesCodec(model);
    }

    @Override
    public Optional<Reference<Sites>> reference() {
        return Optional.of(approximation);
    }
}
