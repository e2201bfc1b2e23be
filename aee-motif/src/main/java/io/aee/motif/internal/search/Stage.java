package io.aee.motif.internal.search;

import java.util.Arrays;
import io.aee.core.Result;
import io.aee.motif.internal.discovery.Candidate;
import io.aee.motif.internal.discovery.Guess;
import io.aee.motif.internal.model.MotifModel;
import io.aee.motif.internal.model.MotifTarget;
import io.aee.motif.internal.model.SiteModel;
import io.aee.motif.internal.model.Sites;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/** One motif of a search: what was found, on which data, and the engine's run on its sites once that has begun. */
final class Stage implements AutoCloseable {
    private final Ground ground;

    /** Nothing under the paper's preset, whose chains start at random. */
    private final Optional<Candidate> candidate;

    private final Sites guessed;
    private Optional<Sampling> sampling = Optional.empty();

    /**
     * A motif as the work so far shows it.
     *
     * @param found its matrix and significance
     * @param sites its probable sites
     * @param coverage adds each position's probability of lying in a site
     * @param run the engine's result, if there is a run
     */
    record Summary(Candidate found, List<Site> sites, Consumer<double[]> coverage, Optional<Result> run) {}

    Stage(Ground ground, Optional<Candidate> candidate) {
        this.ground = ground;
        this.candidate = candidate;
        this.guessed = candidate
                .map(found -> found.guess().probableSites(ground.models(found.siteModel())))
                .orElseGet(() -> Sites.of(ground.dna(), query().widths().min()));
    }

    Optional<Candidate> candidate() {
        return candidate;
    }

    boolean significant() {
        return candidate.filter(found -> found.significance().significant()).isPresent();
    }

    /** Returns the data that this motif leaves. They depend on the guess alone, so a longer run changes no later target. */
    Ground leftOver() {
        return ground.without(guessed);
    }

    Optional<Sampling> sampling() {
        return sampling;
    }

    boolean over() {
        return sampling.filter(Sampling::over).isPresent();
    }

    /** Starts the run or runs one block of it. */
    void advance(RunPlan plan, Samplers samplers) {
        sampling.ifPresentOrElse(
                Sampling::advance, () -> sampling = Optional.of(Sampling.start(target(), plan, samplers)));
    }

    void restore(RunPlan plan, Samplers samplers, Sampling.Saved saved) {
        sampling = Optional.of(Sampling.resume(target(), plan, samplers, saved));
    }

    private MotifTarget target() {
        return candidate
                .map(found -> ground.target(found, guessed))
                .orElseGet(() -> MotifTarget.asPublished(
                        query().sequences(),
                        query().widths().min(),
                        query().options().priors()));
    }

    private Query query() {
        return ground.prepared().query();
    }

    /** Sums up the draws so far or, where they do not hold the motif, the guess. */
    Optional<Summary> summarise() {
        Optional<Result> run = sampling.map(Sampling::result);
        List<Sites> draws = run.stream()
                .flatMap(result -> result.draws().stream())
                .flatMap(own -> own.states(Sites.class).stream())
                .toList();
        if (draws.isEmpty()) {
            return candidate.map(found -> asGuessed(found, run));
        }
        MotifTarget target = sampling.orElseThrow().target();
        MotifModel model = target.model();
        // The posterior's own peak is often the state with no sites, so the reference is where the data are likeliest.
        Sites reference = candidate.isPresent()
                ? guessed
                : Collections.max(draws, Comparator.comparingDouble(model::logLikelihood));
        AlignedDraws aligned = new AlignedDraws(model, reference, draws);
        SiteProbabilities sampled = aligned.probabilities();
        List<Site> sites = sampled.probableSites();
        if (candidate.isEmpty()) {
            Consumer<double[]> coverage = sum -> {
                double[] own = target.coverage(draws);
                Arrays.setAll(sum, at -> sum[at] + own[at]);
            };
            return Optional.of(new Summary(ground.rate(sampled.mean(), SiteModel.ANY), sites, coverage, run));
        }
        Candidate found = candidate.get();
        Guess mean = sampled.mean();
        boolean held =
                (aligned.holdReference() || mean.resembles(found.guess())) && (significant() || sites.size() > 1);
        if (held) {
            return Optional.of(asSampled(found.with(mean), sampled, run));
        }
        // The chains let go of the motif. Unless they found a better one, the guess is all there is to show.
        Candidate rival = ground.rate(mean, found.siteModel());
        return Optional.of(
                sites.size() > 1
                                && rival.significance().logEValue()
                                        < found.significance().logEValue()
                        ? asSampled(rival, sampled, run)
                        : asGuessed(found, run));
    }

    /** Later copies of a stretch are not sampled, and get their sites from the mean matrix. */
    private Summary asSampled(Candidate found, SiteProbabilities sampled, Optional<Result> run) {
        SiteProbabilities all = ground.prepared().masking().inCopies() == 0
                ? sampled
                : sampled.filledFrom(found.guess(), ground.models(found.siteModel()));
        return new Summary(found, all.probableSites(), all::addCoverage, run);
    }

    private Summary asGuessed(Candidate found, Optional<Result> run) {
        SiteProbabilities given = SiteProbabilities.given(found.guess(), ground.models(found.siteModel()));
        return new Summary(found, given.likeliestSites(), given::addCoverage, run);
    }

    @Override
    public void close() {
        sampling.ifPresent(Sampling::close);
    }
}
