package io.aee.motif.internal.discovery;

import io.aee.motif.internal.dna.Sequences;
import io.aee.motif.internal.model.MatrixPrior;
import io.aee.motif.internal.model.Models;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The search for one motif: many short climbs from words and windows, long ones from the best, and a winner. */
public final class Discovery {
    /** How many positions the steps from single windows may scan in all. On small data, every window is tried. */
    private static final long WINDOW_WORK = 40_000_000;

    /** Setting up a step takes about as long as scanning this many positions. */
    private static final int STEP_OVERHEAD = 1000;

    /** The widths of those windows: a short motif, a middling one and a dimer. */
    private static final int[] WINDOW_WIDTHS = {8, 14, 20};

    /** The short climbs of each kind may scan about this many positions in a step, within the two bounds below. */
    private static final int CLIMB_WORK = 600_000;

    private static final int FEWEST_CLIMBS = 10;
    private static final int MOST_CLIMBS = 40;
    private static final int SHORT_CLIMB = 6;
    private static final int LONG_CLIMB = 30;

    /** The best few words are tried even if they belong to one motif, since each can lead to another version of it. */
    private static final int ALWAYS_TRIED = 3;

    /** A motif with a log E-value below this has so many sites that no motif which words miss could beat it. */
    private static final double OVERWHELMING = -80;

    /** With more positions than this so few of the windows can be tried that they seldom beat even a clear motif. */
    private static final int LONG_DATA = 50_000;

    private static final double CLEAR = -10;

    /**
     * The sites of most dimers are a little lopsided, so a palindrome is sampled untied, unless its free version has a log
     * Bayes factor below this and chains would soon let go of it. For so few sites the bound is loose by about as much.
     */
    private static final double SELF_SUPPORTING = -18;

    /** A motif narrower than this is also tried with so many more columns. */
    private static final int SHORT_MOTIF = 9;

    private static final int WIDENING = 6;

    /** One short climb in this many is carried on. */
    private static final int CULL = 4;

    private final Models models;
    private final Sequences sequences;
    private final MatrixPrior prior;
    private final Widths widths;
    private final boolean palindromes;
    private final int shapes;
    private final Climber climber;
    private final Contrast contrast;
    private final RandomGenerator random;
    private final int climbs;

    /**
     * Prepares a search.
     *
     * @param models the models of the data
     * @param widths the widths to choose from
     * @param palindromes whether a motif may be found to be a palindrome
     * @param siteModels the number of site models that are searched, this one included
     * @param contrast the same data beside their controls
     * @param random the source of randomness
     */
    public Discovery(
            Models models,
            Widths widths,
            boolean palindromes,
            int siteModels,
            Contrast contrast,
            RandomGenerator random) {
        this.models = models;
        this.sequences = models.dna().sequences();
        this.prior = models.priors().matrix();
        this.widths = new Widths(widths.min(), widths.nearest(sequences.longestRun()));
        this.palindromes = palindromes;
        this.shapes = this.widths.count() * (palindromes ? 2 : 1) * siteModels;
        this.climber = new Climber(models, this.widths);
        this.contrast = contrast;
        this.random = random;
        this.climbs = Math.max(FEWEST_CLIMBS, Math.min(MOST_CLIMBS, CLIMB_WORK / sequences.positions()));
    }

    /** Returns the most significant motif that is no copy of a known one, if any can be found. */
    public Optional<Rival> best(List<Guess> known) {
        if (sequences.windows(widths.min()) == 0) {
            return Optional.empty();
        }
        Predicate<Guess> isNew = guess -> known.stream().noneMatch(guess::resembles);
        List<Rival> started = new ArrayList<>();
        fromWords(known).stream().filter(isNew).map(this::rank).forEach(started::add);
        double enough = sequences.positions() > LONG_DATA ? CLEAR : OVERWHELMING;
        if (started.stream().noneMatch(rival -> rival.significance().logEValue() < enough)) {
            fromWindows().stream().filter(isNew).map(this::rank).forEach(started::add);
        }
        Map<String, Guess> distinct = new LinkedHashMap<>();
        started.stream()
                .sorted(Rival.BEST_FIRST)
                .map(Rival::guess)
                .forEach(guess ->
                        distinct.putIfAbsent(guess.onPurineStrand().counts().consensus(), guess));
        Optional<Rival> finished = distinct.values().stream()
                .limit(started.size() / CULL + 1)
                .map(this::finish)
                .filter(rival -> isNew.test(rival.guess()))
                .min(Rival.BEST_FIRST);
        // A long climb may lose the sites that a short one still had.
        Optional<Rival> unfinished = started.stream().min(Rival.BEST_FIRST).map(rival -> rate(rival.guess()));
        return Stream.concat(finished.stream(), unfinished.stream())
                .min(Rival.TELLING_FIRST)
                .filter(best -> known.isEmpty() || !best.isEmpty())
                .map(this::untiedIfAble);
    }

    /** Returns a motif with its significance. */
    public Rival rate(Guess guess) {
        return rate(guess, Double.NEGATIVE_INFINITY);
    }

    /** Returns a motif with its E-value, for which the controls need not be scanned unless its Bayes factor is above 1. */
    private Rival rank(Guess guess) {
        return rate(guess, 0);
    }

    private Rival rate(Guess guess, double leastToTest) {
        Climber.Evidence evidence = climber.weigh(guess);
        double logEnrichment = evidence.logBayesFactor() < leastToTest
                ? 0
                : contrast.logPValue(prior.tied(guess.palindrome()).mean(guess.counts()));
        return new Rival(
                new Candidate(
                        guess, models.sites(), new Significance(evidence.logBayesFactor(), shapes, logEnrichment)),
                evidence.certainty());
    }

    /** Climbs to the top, and on as a palindrome if the evidence prefers that. */
    private Rival finish(Guess start) {
        Rival free = widenedIfBetter(rate(climber.climb(start, LONG_CLIMB)));
        return Ends.asPalindrome(free.guess(), prior, widths)
                .filter(guess -> palindromes)
                .map(guess -> rate(climber.climb(guess, LONG_CLIMB)))
                .filter(tied -> tied.significance().isAbove(free.significance()))
                .orElse(free);
    }

    /** Many of a short motif's sites are chance, which dilutes its flanks until a climb takes them in by force. */
    private Rival widenedIfBetter(Rival found) {
        int width = widths.nearest(found.guess().width() + WIDENING);
        if (found.guess().width() >= SHORT_MOTIF || width == found.guess().width() || found.isEmpty()) {
            return found;
        }
        Guess wide = new Climber(models, new Widths(width, width)).climb(found.guess(), SHORT_CLIMB);
        Rival widened = rate(climber.climb(wide, LONG_CLIMB));
        return widened.significance().isAbove(found.significance()) ? widened : found;
    }

    private Rival untiedIfAble(Rival found) {
        Guess guess = found.guess();
        // In long data, an untied palindrome has many lopsided versions, among which chains would take long to settle.
        if (!guess.palindrome() || sequences.positions() > LONG_DATA) {
            return found;
        }
        // A climb from the palindrome itself would stay symmetric. Its sites, each on one strand, are not.
        Guess free = climber.climb(new Guess(guess.probableSites(models).counts(), guess.sites(), false), LONG_CLIMB);
        boolean able = free.resembles(guess) && climber.weigh(free).logBayesFactor() > SELF_SUPPORTING;
        return able
                ? new Rival(found.candidate().with(new Guess(guess.counts(), guess.sites(), false)), found.certainty())
                : found;
    }

    private List<Guess> fromWords(List<Guess> known) {
        List<double[]> explained = new ArrayList<>();
        known.forEach(guess -> explained.add(guess.counts().mean(prior.iota())));
        List<Guess> climbed = new ArrayList<>();
        for (Word word : EnrichedWords.find(contrast, widths.max())) {
            int heeded = climbed.size() < ALWAYS_TRIED ? known.size() : explained.size();
            if (climbed.size() < climbs && explained.subList(0, heeded).stream().noneMatch(word::isPartOf)) {
                Guess guess = climber.climb(word.toGuess(prior.iota()), SHORT_CLIMB);
                climbed.add(guess);
                explained.add(guess.counts().mean(prior.iota()));
            }
        }
        return climbed;
    }

    /** Words miss a long, loose motif with few sites, but one of those sites is a good start, as in MEME. */
    private List<Guess> fromWindows() {
        int[] tried =
                Arrays.stream(WINDOW_WIDTHS).map(widths::nearest).distinct().toArray();
        int affordable = (int) (WINDOW_WORK / 2 / (sequences.positions() + STEP_OVERHEAD) / tried.length) + 1;
        double sites = contrast.primary().segments().count() / 2.0 + 1;
        List<Guess> climbed = new ArrayList<>();
        for (int width : tried) {
            List<Climber.Step> steps = spread(width, affordable)
                    .mapToObj(start -> Word.at(sequences, start, width, sites).toGuess(prior.iota()))
                    .map(guess -> climber.stepInPlace(climber.stepInPlace(guess).guess()))
                    .sorted(Comparator.comparingDouble(step -> -step.logLikelihood()))
                    .toList();
            for (Climber.Step step : steps.subList(0, Math.min(climbs / tried.length, steps.size() / climbs + 1))) {
                climbed.add(climber.climb(step.guess(), SHORT_CLIMB));
            }
        }
        return climbed;
    }

    /** Returns the starts of up to {@code count} windows, one at random from each equal share of all. */
    private IntStream spread(int width, int count) {
        int[] all = IntStream.range(0, sequences.positions())
                .filter(at -> sequences.fits(at, width))
                .toArray();
        int shares = Math.min(count, all.length);
        return IntStream.range(0, shares)
                .map(share -> all[(int) ((share + random.nextDouble()) * all.length / shares)]);
    }
}
