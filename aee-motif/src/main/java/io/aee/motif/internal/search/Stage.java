package io.aee.motif.internal.search;

import io.aee.core.Result;
import io.aee.motif.internal.discovery.Candidate;
import io.aee.motif.internal.model.MotifModel;
import io.aee.motif.internal.model.MotifTarget;
import io.aee.motif.internal.model.Sites;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/**
 * One motif of a search.
 *
 * @param ground the data that were left to search
 * @param candidate what was found there; nothing under the paper's preset, whose chains start at random
 * @param guessed that candidate's probable sites
 * @param sampling the engine's run
 */
record Stage(Ground ground, Optional<Candidate> candidate, Sites guessed, Sampling sampling) {
    /** Sums up the draws so far, and adds to {@code coverage} each position's probability of lying in a site. */
    Optional<Motif> summarise(Result result, double[] coverage) {
        MotifTarget target = sampling.target();
        List<Sites> draws = result.draws().stream()
                .flatMap(own -> own.states(Sites.class).stream())
                .toList();
        if (draws.isEmpty()) {
            return candidate.map(found -> motif(found, List.of()));
        }
        double[] own = target.coverage(draws);
        Arrays.setAll(coverage, at -> Math.min(1, coverage[at] + own[at]));

        Sites reference = candidate.isPresent() ? guessed : likeliest(result);
        AlignedDraws aligned = new AlignedDraws(target.model(), reference, draws);
        List<Site> sites = aligned.probableSites();
        if (candidate.isPresent() && aligned.holdReference()) {
            return Optional.of(
                    motif(new Candidate(aligned.mean(), candidate.get().significance()), sites));
        } else if (candidate.isPresent() && sites.size() < 2) {
            // The chains let go of the motif and found no other, so the guess is all there is to show.
            return Optional.of(motif(candidate.get(), sites));
        }
        return Optional.of(motif(ground.discovery(result.seed()).rate(aligned.mean()), sites));
    }

    private static Motif motif(Candidate found, List<Site> sites) {
        return new Motif(found.guess().counts(), found.significance(), sites);
    }

    /** Returns the draw in which the data are likeliest. The posterior's own peak is often the state with no sites. */
    private Sites likeliest(Result result) {
        MotifModel model = sampling.target().model();
        return result.draws().stream()
                .flatMap(own -> own.states(Sites.class).stream())
                .max(Comparator.comparingDouble(model::logLikelihood))
                .orElseThrow();
    }
}
