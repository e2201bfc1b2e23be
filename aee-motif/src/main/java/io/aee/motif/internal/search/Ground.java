package io.aee.motif.internal.search;

import io.aee.api.BadInputException;
import io.aee.motif.internal.background.Background;
import io.aee.motif.internal.background.Duplicates;
import io.aee.motif.internal.background.LocalComposition;
import io.aee.motif.internal.background.MarkovChain;
import io.aee.motif.internal.background.SimpleRepeats;
import io.aee.motif.internal.discovery.Contrast;
import io.aee.motif.internal.discovery.Discovery;
import io.aee.motif.internal.discovery.Guess;
import io.aee.motif.internal.discovery.Widths;
import io.aee.motif.internal.dna.Sequences;
import io.aee.motif.internal.model.ColumnPrior;
import io.aee.motif.internal.model.Dna;
import io.aee.motif.internal.model.MatrixPrior;
import io.aee.motif.internal.model.Models;
import io.aee.motif.internal.model.MotifModel;
import io.aee.motif.internal.model.MotifTarget;
import io.aee.motif.internal.model.Priors;
import io.aee.motif.internal.model.Sites;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.UnaryOperator;
import java.util.random.RandomGenerator;

/** The data that are left to search: without simple repeats, and without the sites of the motifs so far. Immutable. */
final class Ground {
    /**
     * Where sites cover more than this share of the bases, the background has learnt much of the motif, and is fitted
     * again without them. Elsewhere it is not, since leaving out doubtful sites tends to confirm them.
     */
    private static final double DENSE = 0.15;

    /** Two sites may be identical, but chance does not also make this many bases beside them so. */
    private static final int BEYOND_A_SITE = 10;

    private final Query query;
    private final MarkovChain chain;
    private final Models models;
    private final Optional<Sequences> controls;

    private Ground(Query query, MarkovChain chain, Models models, Optional<Sequences> controls) {
        this.query = query;
        this.chain = chain;
        this.models = models;
        this.controls = controls;
    }

    /** Returns the data as they are, under the paper's background. */
    static Ground asPublished(Query query) {
        query.requirePublished();
        MarkovChain chain = MarkovChain.ofTransitions(query.sequences());
        Dna dna = new Dna(query.sequences(), Background.of(query.sequences(), chain), false);
        return new Ground(query, chain, new Models(dna, false, query.options().priors()), query.controls());
    }

    /** Masks the repeats, and fits the background. */
    static Ground of(Query query) {
        MotifOptions.Values options = query.options();
        UnaryOperator<Sequences> clean =
                given -> options.maskRepeats() ? given.masked(SimpleRepeats.find(given)) : given;
        Sequences sequences = clean.apply(query.sequences());
        if (sequences.windows(query.widths().min()) == 0) {
            throw new BadInputException(
                    "the sequences are nothing but simple repeats: to search them even so, --set repeats=keep");
        }
        int order = options.order()
                .orElseGet(() ->
                        MarkovChain.bestOrder(sequences, MotifOptions.HIGHEST_AUTOMATIC_ORDER, query.bothStrands()));
        MarkovChain chain = MarkovChain.fit(sequences, order, query.bothStrands());
        double[] composition = chain.composition();
        Priors given = options.priors();
        MatrixPrior matrix = new MatrixPrior(
                new ColumnPrior(given.iota(), given.matrix().column().spacerShare(), composition[1] + composition[2]),
                false);
        Dna dna = new Dna(sequences, LocalComposition.of(sequences, chain), query.bothStrands());
        return new Ground(
                query,
                chain,
                new Models(dna, query.oneSite(), new Priors(given.b1(), given.b2(), matrix)),
                query.controls().map(clean));
    }

    Models models() {
        return models;
    }

    /** Returns a search in which duplicated stretches count once. Their sites are still sampled in every copy. */
    Discovery discovery(long seed) {
        RandomGenerator random = new SplittableRandom(seed);
        Dna distinct = models.dna().masked(duplicates(models.dna().sequences()));
        Contrast contrast =
                new Contrast(distinct, controls.map(given -> given.masked(duplicates(given))), chain, random);
        boolean palindromes = query.options().palindromes() && query.bothStrands();
        return new Discovery(models.on(distinct), query.widths(), palindromes, contrast, random);
    }

    private BitSet duplicates(Sequences sequences) {
        int length = Math.max(Widths.USUAL.max(), query.widths().max()) + BEYOND_A_SITE;
        return query.options().maskRepeats() ? Duplicates.find(sequences, length) : new BitSet();
    }

    /** Returns the data that are left once these sites are taken. */
    Ground without(Sites sites) {
        return new Ground(query, chain, models.on(models.dna().masked(sites.footprint())), controls);
    }

    /** Returns the target for a motif with these probable sites. */
    MotifTarget target(Guess guess, Sites sites) {
        Dna dna = models.dna();
        BitSet footprint = sites.footprint();
        if (footprint.cardinality() > DENSE * dna.sequences().knownBases()) {
            Sequences rest = dna.sequences().masked(footprint);
            MarkovChain refitted = MarkovChain.fit(rest, chain.order(), dna.bothStrands());
            dna = new Dna(dna.sequences(), LocalComposition.of(dna.sequences(), refitted, rest), dna.bothStrands());
        }
        MotifModel model = guess.model(models.on(dna));
        return MotifTarget.startingFrom(model, guess.matrix(model), guess.rate(model));
    }

    /** Returns what was chosen, under its names in {@code summary.json}. */
    Map<String, Object> settings() {
        Map<String, Object> settings = new LinkedHashMap<>();
        settings.put("width", query.widths().toString());
        settings.put("strand", query.bothStrands() ? "both" : "forward");
        settings.put("sites", query.oneSite() ? "zoops" : "any");
        settings.put("motifs", query.motifs());
        settings.put("b1", models.priors().b1());
        settings.put("b2", models.priors().b2());
        settings.put("iota", models.priors().iota());
        settings.put("spacers", models.priors().matrix().column().spacerShare());
        settings.put("palindromes", query.options().palindromes() ? "allow" : "never");
        settings.put("background_order", chain.order());
        settings.put("repeats", query.options().maskRepeats() ? "mask" : "keep");
        settings.put(
                "bases_in_repeats",
                query.sequences().knownBases() - models.dna().sequences().knownBases());
        return settings;
    }
}
