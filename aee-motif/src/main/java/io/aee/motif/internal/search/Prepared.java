package io.aee.motif.internal.search;

import io.aee.api.BadInputException;
import io.aee.motif.internal.background.Background;
import io.aee.motif.internal.background.ConstantFlanks;
import io.aee.motif.internal.background.DominantWords;
import io.aee.motif.internal.background.Duplicates;
import io.aee.motif.internal.background.LocalComposition;
import io.aee.motif.internal.background.MarkovChain;
import io.aee.motif.internal.background.SimpleRepeats;
import io.aee.motif.internal.discovery.Contrast;
import io.aee.motif.internal.discovery.Side;
import io.aee.motif.internal.discovery.Widths;
import io.aee.motif.internal.dna.Segments;
import io.aee.motif.internal.dna.Sequences;
import io.aee.motif.internal.dna.Shuffler;
import io.aee.motif.internal.model.ColumnPrior;
import io.aee.motif.internal.model.Dna;
import io.aee.motif.internal.model.MatrixPrior;
import io.aee.motif.internal.model.Models;
import io.aee.motif.internal.model.Priors;
import io.aee.motif.internal.model.SiteModel;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The data as a search first sees them: masked, with their background, their controls and the priors that suit them. */
final class Prepared {
    /** Two sites may be identical, but chance does not also make this many bases beside them so. */
    private static final int BEYOND_A_SITE = 10;

    /** Small data are shuffled again and again, up to about this many bases, so that rare words have a rate too. */
    private static final int SHUFFLED_BASES = 200_000;

    private static final int MOST_SHUFFLES = 100;

    /** With more sequences than this, the data outweigh any prior on where sites lie. */
    private static final int SMALL_SET = 100;

    /** Shorter sequences have no far end that is much unlike the near one. */
    private static final int SHORTEST_PROMOTER = 400;

    /** Where the search chooses one site a sequence, it expects four sequences in five to have it. */
    private static final double MOST_SEQUENCES = 4;

    /**
     * The prior on the rate of sites counts this many positions without one for each base of the data. A word then makes
     * sites only as far as it is over 12% commoner than the background says, by which a Markov chain often errs. Otherwise
     * long data would draw a motif out into a faint correction of the background, and chains would drift along that.
     */
    private static final double DOUBT = 0.12;

    private final Query query;
    private final long seed;
    private final boolean masks;
    private final ConstantFlanks flanks;

    /** The sequences without their repeats, even if those are kept: a background that learnt them would hide them. */
    private final Sequences ordinary;

    private final MarkovChain chain;
    private final Dna dna;
    private final MatrixPrior matrixPrior;
    private final BitSet copies;
    private final Masking masking;
    private @Nullable Side controls;

    Prepared(Query query, boolean paper, long seed) {
        MotifOptions.Values options = query.options();
        Sequences given = query.sequences();
        int narrowest = query.widths().min();
        this.query = query;
        this.seed = seed;
        this.masks = options.maskRepeats();
        this.flanks = masks && !query.legacy() ? ConstantFlanks.of(given, narrowest) : ConstantFlanks.NONE;
        Sequences inner = given.masked(flanks.positions(given));
        BitSet dominant = paper || query.legacy() ? new BitSet() : DominantWords.find(inner);
        BitSet repeats =
                paper || (query.legacy() && !masks) ? new BitSet() : SimpleRepeats.find(inner, inner.masked(dominant));
        Sequences rest = inner.masked(repeats);
        if (masks && rest.windows(narrowest) == 0) {
            throw new BadInputException(
                    "the sequences are nothing but simple repeats: to search them even so, --set repeats=keep");
        }
        this.ordinary = rest.windows(narrowest) == 0 ? inner : rest;
        Sequences searched = masks ? ordinary : inner;
        if (paper) {
            query.requirePublished();
            this.chain = MarkovChain.ofTransitions(given);
            this.dna = new Dna(given, Background.of(given, chain), false);
            this.matrixPrior = options.priors().matrix();
        } else {
            Sequences sample = ordinary.masked(dominant);
            int order = options.order()
                    .orElseGet(() ->
                            MarkovChain.bestOrder(sample, MotifOptions.HIGHEST_AUTOMATIC_ORDER, query.bothStrands()));
            this.chain = MarkovChain.fit(sample, order, query.bothStrands());
            this.dna = fit(searched, chain, sample);
            double[] composition = chain.composition();
            ColumnPrior column = options.priors().matrix().column();
            this.matrixPrior = new MatrixPrior(
                    new ColumnPrior(
                            column.iota(),
                            column.spacerShare(),
                            column.conservedShare(),
                            composition[1] + composition[2]),
                    false);
        }
        this.copies = laterCopies(dna);
        this.masking = masks
                ? new Masking(
                        flanks,
                        repeats.cardinality(),
                        SimpleRepeats.commonestUnit(inner, repeats),
                        copies.cardinality())
                : Masking.NONE;
    }

    private Dna fit(Sequences sequences, MarkovChain fitted, Sequences sample) {
        return new Dna(sequences, LocalComposition.of(sequences, fitted, sample), query.bothStrands());
    }

    private BitSet laterCopies(Dna data) {
        int length = Math.max(Widths.USUAL.max(), query.widths().max()) + BEYOND_A_SITE;
        return masks ? Duplicates.find(data.sequences(), data.background(), length) : new BitSet();
    }

    Query query() {
        return query;
    }

    Dna dna() {
        return dna;
    }

    Masking masking() {
        return masking;
    }

    /** Returns the data with their background fitted again, without some positions. */
    Dna refitted(Dna data, BitSet without) {
        Sequences rest = data.sequences().masked(without);
        return fit(data.sequences(), MarkovChain.fit(rest, chain.order(), data.bothStrands()), rest);
    }

    /** Returns the data with each duplicated stretch left in once. */
    Dna distinct(Dna data) {
        return data.masked(copies);
    }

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
                || sequences.count() > SMALL_SET) {
            return List.of(query.siteModel().orElse(SiteModel.ANY));
        }
        return sequences.positions() / sequences.count() < SHORTEST_PROMOTER
                ? List.of(SiteModel.ANY, SiteModel.ZOOPS)
                : List.of(SiteModel.values());
    }

    /** Returns the models of some data under a site model. A small set is first tried with the broadest priors. */
    Models models(Dna data, SiteModel siteModel) {
        Models models = new Models(data, siteModel, priors(siteModel));
        return siteModel == SiteModel.ANY && data.sequences().count() <= SMALL_SET ? models.withoutConserved() : models;
    }

    private Priors priors(SiteModel siteModel) {
        Priors given = query.options().priors();
        if (siteModel != query.siteModel().orElse(SiteModel.ANY)) {
            return new Priors(MOST_SEQUENCES, 1, matrixPrior);
        }
        boolean open = siteModel == SiteModel.ANY && !query.options().rateGiven() && !query.legacy();
        double b2 =
                open ? Math.max(given.b2(), Math.rint(DOUBT * dna.sequences().knownBases())) : given.b2();
        return new Priors(given.b1(), b2, matrixPrior);
    }

    /** Returns some of the data beside the controls, with duplicated stretches counted once in each. */
    Contrast contrast(Dna data) {
        Side primary = new Side(distinct(data), Segments.USUAL_LENGTH);
        if (controls == null) {
            // Longer control segments would hold several sites and count them once, which would pass for enrichment.
            controls = query.controls()
                    .map(given -> new Side(cleaned(given), primary.segments().meanLength()))
                    .orElseGet(() -> new Side(shuffled(), Segments.USUAL_LENGTH));
        }
        return new Contrast(primary, controls);
    }

    private Dna cleaned(Sequences given) {
        Sequences inner = flanks.equals(ConstantFlanks.NONE)
                ? given
                : given.masked(ConstantFlanks.of(given, query.widths().min()).positions(given));
        Sequences rest = masks ? inner.masked(SimpleRepeats.find(inner)) : inner;
        Dna data = fit(rest, chain, rest);
        return data.masked(laterCopies(data));
    }

    /** Returns shuffles that keep the words which the chain knows. */
    private Dna shuffled() {
        Sequences sequences = ordinary.masked(copies);
        Sequences shuffles = new Shuffler(Math.max(1, chain.order()), new SplittableRandom(seed))
                .shuffle(
                        sequences,
                        new Segments(sequences, Segments.USUAL_LENGTH),
                        Math.min(MOST_SHUFFLES, SHUFFLED_BASES / sequences.positions() + 1));
        return fit(shuffles, chain, shuffles);
    }

    /** Returns what was chosen, under its names in {@code summary.json}. */
    Map<String, Object> settings() {
        Priors priors = priors(siteModels().get(0));
        Map<String, Object> settings = new LinkedHashMap<>();
        settings.put("width", query.widths().toString());
        settings.put("strand", query.bothStrands() ? "both" : "forward");
        settings.put("sites", siteModels().stream().map(SiteModel::label).collect(Collectors.joining(",")));
        settings.put("motifs", query.motifs().orElse(Quota.MOST));
        settings.put("b1", priors.b1());
        settings.put("b2", priors.b2());
        settings.put("iota", priors.iota());
        settings.put("spacers", matrixPrior.column().spacerShare());
        settings.put("conserved", matrixPrior.column().conservedShare());
        settings.put("palindromes", query.options().palindromes() ? "allow" : "never");
        settings.put("background_order", chain.order());
        settings.put("repeats", masks ? "mask" : "keep");
        settings.put("bases_in_repeats", masking.inRepeats());
        return settings;
    }
}
