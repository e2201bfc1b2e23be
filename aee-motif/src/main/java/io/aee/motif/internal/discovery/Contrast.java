package io.aee.motif.internal.discovery;

import io.aee.motif.internal.background.LocalComposition;
import io.aee.motif.internal.background.MarkovChain;
import io.aee.motif.internal.dna.Bases;
import io.aee.motif.internal.dna.Segments;
import io.aee.motif.internal.dna.Sequences;
import io.aee.motif.internal.dna.Shuffler;
import io.aee.motif.internal.model.Dna;
import io.aee.motif.internal.model.LogGamma;
import io.aee.motif.internal.model.MatrixOdds;
import io.aee.motif.internal.model.Odds;
import java.util.Arrays;
import java.util.Optional;
import java.util.random.RandomGenerator;

/** The sequences beside their controls: the user's, or else shuffled copies. Both are cut into segments. */
public final class Contrast {
    /** Small data are shuffled again and again, up to about this many bases, so that rare words have a rate too. */
    private static final int SHUFFLED_BASES = 200_000;

    private static final int MOST_COPIES = 100;

    /** One of the two sets. */
    record Side(Dna dna, Segments segments) {}

    private final Side primary;
    private final Side control;

    /** Sets the data beside the {@code given} controls, or shuffles that keep the words which the chain knows. */
    public Contrast(Dna dna, Optional<Sequences> given, MarkovChain chain, RandomGenerator random) {
        Sequences sequences = dna.sequences();
        Segments segments = new Segments(sequences, Segments.USUAL_LENGTH);
        int copies = Math.min(MOST_COPIES, SHUFFLED_BASES / sequences.positions() + 1);
        Sequences controls = given.orElseGet(
                () -> new Shuffler(Math.max(1, chain.order()), random).shuffle(sequences, segments, copies));
        this.primary = new Side(dna, segments);
        // Longer control segments would hold several sites and count them once, which would pass for enrichment.
        this.control = new Side(
                new Dna(controls, LocalComposition.of(controls, chain), dna.bothStrands()),
                new Segments(controls, given.isPresent() ? segments.meanLength() : Segments.USUAL_LENGTH));
    }

    Side primary() {
        return primary;
    }

    Side control() {
        return control;
    }

    /** Returns the share of all windows of this width that lie in the primary sequences. */
    double primaryShare(int width) {
        double windows = primary.dna().sequences().windows(width) + 1.0;
        return windows / (windows + control.dna().sequences().windows(width) + 1);
    }

    /**
     * Returns the log p-value for a motif being no commoner in the primary segments than in the controls: a binomial test
     * of the segments whose best site passes a threshold, at the best threshold, corrected for the number tried.
     */
    double logPValue(double[] matrix) {
        double[] ours = bestOdds(primary, matrix);
        double[] theirs = bestOdds(control, matrix);
        double share = primaryShare(matrix.length / Bases.COUNT);
        double best = 0;
        int others = 0;
        for (int hits = 1; hits <= ours.length && ours[ours.length - hits] > 1; hits++) {
            while (others < theirs.length && theirs[theirs.length - 1 - others] >= ours[ours.length - hits]) {
                others++;
            }
            best = Math.min(best, logTail(hits, others, share));
        }
        return Math.min(0, best + Math.log(ours.length));
    }

    /** Returns an upper bound, and a close one, on the log probability of so many hits or more among all. */
    static double logTail(int hits, int others, double share) {
        double ratio = others * share / ((hits + 1) * (1 - share));
        if (ratio >= 1) {
            return 0;
        }
        double logChoices = -LogGamma.beta(hits + 1, others + 1) - Math.log(hits + others + 1);
        return Math.min(0, logChoices + hits * Math.log(share) + others * Math.log1p(-share) - Math.log1p(-ratio));
    }

    /** Returns the odds of each segment's best site, in rising order. */
    private static double[] bestOdds(Side side, double[] matrix) {
        Sequences sequences = side.dna().sequences();
        Odds odds = new MatrixOdds(side.dna(), matrix, 1);
        int width = matrix.length / Bases.COUNT;
        double[] best = new double[side.segments().count()];
        double[] scratch = new double[sequences.longestRun()];
        int segment = 0;
        for (int run = 0; run < sequences.runs(); run++) {
            int first = sequences.runStart(run);
            int windows = Math.max(0, sequences.runEnd(run) - first - width + 1);
            odds.fill(first, windows, scratch, 0);
            for (int i = 0; i < windows; i++) {
                while (first + i >= side.segments().end(segment)) {
                    segment++;
                }
                if (scratch[i] > best[segment]) {
                    best[segment] = scratch[i];
                }
            }
        }
        Arrays.sort(best);
        return best;
    }
}
