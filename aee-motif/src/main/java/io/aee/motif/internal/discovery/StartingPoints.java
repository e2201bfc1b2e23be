package io.aee.motif.internal.discovery;

import io.aee.motif.internal.dna.Sequences;
import io.aee.motif.internal.model.Models;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;

/**
 * Rough motifs from which a search can go on: short runs of EM from enriched words, as in STREME (Bailey 2021), and from
 * single windows, as in MEME (Bailey and Elkan 1994).
 */
final class StartingPoints {
    /** How many positions the steps from single windows may scan in all. On small data, every window is tried. */
    private static final long WINDOW_WORK = 40_000_000;

    /** A window is judged after two steps: the first finds other sites, and the second scores them. */
    private static final int WINDOW_STEPS = 2;

    /** Setting up a step takes about as long as scanning this many positions. */
    private static final int STEP_OVERHEAD = 1000;

    /** The widths of those windows: a short motif, a middling one and a dimer. */
    private static final int[] WINDOW_WIDTHS = {8, 14, 20};

    /** The short runs of each kind may scan about this many positions in a step, within the two bounds below. */
    private static final int RUN_WORK = 600_000;

    private static final int FEWEST_RUNS = 10;
    private static final int MOST_RUNS = 40;

    /** The best few words are tried even if they belong to one motif, since each can lead to another version of it. */
    private static final int ALWAYS_TRIED = 3;

    private final Sequences sequences;
    private final double iota;
    private final Widths widths;
    private final MotifEm em;
    private final Contrast contrast;
    private final int runs;

    StartingPoints(Models models, Widths widths, Contrast contrast) {
        this.sequences = models.dna().sequences();
        this.iota = models.priors().iota();
        this.widths = widths;
        this.em = new MotifEm(models, widths);
        this.contrast = contrast;
        this.runs = Math.max(FEWEST_RUNS, Math.min(MOST_RUNS, RUN_WORK / sequences.positions()));
    }

    /** Starts from the most enriched words that no known motif and no earlier start explains. */
    List<PointEstimate> fromWords(List<PointEstimate> known) {
        List<double[]> explained = new ArrayList<>();
        known.forEach(estimate -> explained.add(estimate.counts().mean(iota)));
        List<PointEstimate> fitted = new ArrayList<>();
        for (Word word : EnrichedWords.find(contrast, widths.max())) {
            int heeded = fitted.size() < ALWAYS_TRIED ? known.size() : explained.size();
            if (fitted.size() < runs && explained.subList(0, heeded).stream().noneMatch(word::isPartOf)) {
                PointEstimate estimate = em.fit(word.toEstimate(iota), MotifEm.SHORT_RUN);
                fitted.add(estimate);
                explained.add(estimate.counts().mean(iota));
            }
        }
        return fitted;
    }

    /** Words miss a long, loose motif with few sites, but one of those sites is a good start. */
    List<PointEstimate> fromWindows(RandomGenerator random) {
        int[] tried =
                Arrays.stream(WINDOW_WIDTHS).map(widths::nearest).distinct().toArray();
        int affordable =
                (int) (WINDOW_WORK / WINDOW_STEPS / (sequences.positions() + STEP_OVERHEAD) / tried.length) + 1;
        // Half of the segments are taken to hold a site, which commits to neither a rare nor a common motif.
        double sites = contrast.primary().segments().count() / 2.0 + 1;
        List<PointEstimate> fitted = new ArrayList<>();
        for (int width : tried) {
            List<MotifEm.Step> steps = spread(width, affordable, random)
                    .mapToObj(start -> Word.at(sequences, start, width, sites).toEstimate(iota))
                    .map(estimate -> em.stepInPlace(em.stepInPlace(estimate).estimate()))
                    .sorted(Comparator.comparingDouble(step -> -step.logLikelihood()))
                    .toList();
            for (MotifEm.Step step : steps.subList(0, Math.min(runs / tried.length, steps.size() / runs + 1))) {
                fitted.add(em.fit(step.estimate(), MotifEm.SHORT_RUN));
            }
        }
        return fitted;
    }

    /** Returns the starts of up to {@code count} windows, one at random from each equal share of all. */
    private IntStream spread(int width, int count, RandomGenerator random) {
        int windows = sequences.windows(width);
        int[] starts = new int[Math.min(count, windows)];
        int at = -1;
        int passed = 0;
        for (int share = 0; share < starts.length; share++) {
            int chosen = (int) ((share + random.nextDouble()) * windows / starts.length);
            while (passed <= chosen) {
                passed += sequences.fits(++at, width) ? 1 : 0;
            }
            starts[share] = at;
        }
        return IntStream.of(starts);
    }
}
