package io.aee.motif.internal.model;

import io.aee.api.Codec;
import io.aee.api.Reference;
import io.aee.api.Target;
import io.aee.motif.internal.background.Background;
import io.aee.motif.internal.background.MarkovChain;
import io.aee.motif.internal.dna.Bases;
import io.aee.motif.internal.dna.Sequences;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.random.RandomGenerator;

/** A motif model as the engine samples it. */
public final class MotifTarget implements Target<Sites> {
    private final MotifModel model;
    private final boolean towardsPrior;
    private final Optional<Shortlist> shortlist;
    private final Function<RandomGenerator, Sites> starts;

    private MotifTarget(
            MotifModel model,
            boolean towardsPrior,
            Optional<Shortlist> shortlist,
            Function<RandomGenerator, Sites> starts) {
        this.model = model;
        this.towardsPrior = towardsPrior;
        this.shortlist = shortlist;
        this.starts = starts;
    }

    /** Returns the paper's target: forward strand, first-order background, and hot levels π^β. */
    public static MotifTarget asPublished(Sequences sequences, int width, Priors priors) {
        return asPublished(
                new Dna(sequences, Background.of(sequences, MarkovChain.ofTransitions(sequences)), false),
                width,
                priors);
    }

    /** Returns the paper's target on data that may have been masked. */
    public static MotifTarget asPublished(Dna dna, int width, Priors priors) {
        MotifModel model = new MotifModel(dna, AnySites.asPublished(dna.sequences(), width), priors);
        // The paper names no start. Its proposal never leaves the state without sites, having no way back to it.
        double[] flat = new double[width * Bases.COUNT];
        Arrays.fill(flat, 1.0 / Bases.COUNT);
        return new MotifTarget(model, false, Optional.empty(), startingFrom(model, flat, priors.meanRate(0, 0)).starts);
    }

    /** Returns a target that is tempered towards the prior on sites. Chains start from sites drawn under an estimate. */
    public static MotifTarget startingFrom(MotifModel model, double[] matrix, Rate rate) {
        Odds odds = new MatrixOdds(model.dna(), matrix, 1);
        return new MotifTarget(
                model,
                true,
                Optional.of(new Shortlist(model, odds, rate)),
                random -> model.sites(model.layout().draw(odds, rate, random)));
    }

    /** Returns the model. */
    public MotifModel model() {
        return model;
    }

    /** Returns the windows that are probable under the starting estimate, if there was one. */
    public Optional<Shortlist> shortlist() {
        return shortlist;
    }

    /** Returns the power to which the level at this inverse temperature raises the prior. */
    public double priorPower(double beta) {
        return towardsPrior ? 1 : beta;
    }

    @Override
    public String name() {
        return "motif";
    }

    @Override
    public String description() {
        return "The sites of a DNA motif";
    }

    @Override
    public Class<Sites> stateType() {
        return Sites.class;
    }

    /** Counts the sites' bases afresh, so that the engine's spot checks would catch a wrong incremental update. */
    @Override
    public double logDensity(Sites sites) {
        return model.allows(sites.codes()) ? model.logPosterior(model.sites(sites.codes())) : Double.NEGATIVE_INFINITY;
    }

    @Override
    public Sites start(RandomGenerator random) {
        return starts.apply(random);
    }

    /** Neither quantity changes when the motif is reverse-complemented. */
    @Override
    public List<String> names() {
        return List.of("sites", "information");
    }

    @Override
    public double[] values(Sites sites) {
        return new double[] {
            sites.size(), sites.counts().information(model.priors().iota())
        };
    }

    @Override
    public Codec<Sites> codec() {
        return new SitesCodec(model);
    }

    @Override
    public Optional<Reference<Sites>> reference() {
        if (!towardsPrior) {
            return Optional.empty();
        }
        return Optional.of(new Reference<>() {
            @Override
            public Sites draw(RandomGenerator random) {
                Rate rate = model.priors().drawRate(0, 0, random);
                return model.sites(model.layout().draw(Odds.even(model.dna().bothStrands()), rate, random));
            }

            @Override
            public double logDensity(Sites sites) {
                return model.logPrior(sites);
            }
        });
    }

    /** Returns, for each position, the share of these draws in which it lies in a site. */
    public double[] coverage(List<Sites> draws) {
        double[] coverage = new double[model.dna().sequences().positions()];
        for (Sites sites : draws) {
            for (int site = 0; site < sites.size(); site++) {
                for (int at = sites.start(site); at < sites.start(site) + model.width(); at++) {
                    coverage[at]++;
                }
            }
        }
        Arrays.setAll(coverage, at -> coverage[at] / draws.size());
        return coverage;
    }
}
