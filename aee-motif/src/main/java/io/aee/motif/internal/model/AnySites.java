package io.aee.motif.internal.model;

import io.aee.motif.internal.dna.Sequences;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;

/** Any number of sites that do not overlap. Going along a sequence, each position outside a site is a trial for one. */
public final class AnySites implements Layout {
    /** The recursion looks back by one width at most, so a ring of this size, a power of two, holds all it needs. */
    private static final int RING = 64;

    /** The ring is rescaled when it leaves this range, long before a double would overflow. */
    private static final double HUGE = 1e60;

    private final Sequences sequences;
    private final int width;
    private final boolean endsCount;
    private final int trials;
    private final int longestRun;

    private AnySites(Sequences sequences, int width, boolean endsCount) {
        this.sequences = sequences;
        this.width = width;
        this.endsCount = endsCount;
        this.trials = endsCount ? sequences.knownBases() : sequences.windows(width);
        this.longestRun = sequences.longestRun();
    }

    /** Returns the layout in which only positions where a site fits are trials, so that the prior sums to 1. */
    public static AnySites of(Sequences sequences, int width) {
        return new AnySites(sequences, width, false);
    }

    /** Returns the paper's layout, whose N₀ also counts the last bases of a sequence, where no site fits. */
    public static AnySites asPublished(Sequences sequences, int width) {
        return new AnySites(sequences, width, true);
    }

    @Override
    public int width() {
        return width;
    }

    @Override
    public int trials() {
        return trials;
    }

    @Override
    public int trialsUsed(int start) {
        return endsCount ? width : Math.min(width, sequences.room(start) - width + 1);
    }

    @Override
    public int usualTrialsUsed() {
        return width;
    }

    @Override
    public double placement(int start) {
        return 1;
    }

    @Override
    public int nextStart(int start) {
        return start + width;
    }

    @Override
    public int[] draw(Odds odds, Rate rate, RandomGenerator random) {
        IntStream.Builder codes = IntStream.builder();
        double[] hazards = new double[longestRun];
        double[] ring = new double[RING];
        // One uniform number serves until the next site: it is compared with the probability of none so far.
        double threshold = random.nextDouble();
        double survival = 1;
        for (int run = 0; run < sequences.runs(); run++) {
            int windows = windowsIn(run);
            backward(run, odds, rate, hazards, ring);
            int at = 0;
            while (at < windows) {
                survival *= 1 - hazards[at];
                if (survival > threshold) {
                    at++;
                } else {
                    codes.add(odds.drawCode(sequences.runStart(run) + at, random));
                    threshold = random.nextDouble();
                    survival = 1;
                    at += width;
                }
            }
        }
        return codes.build().toArray();
    }

    @Override
    public double expect(Odds odds, Rate rate, Visitor visitor) {
        double[] hazards = new double[longestRun];
        double[] ring = new double[RING];
        double logWeight = 0;
        for (int run = 0; run < sequences.runs(); run++) {
            logWeight += backward(run, odds, rate, hazards, ring);
            forward(run, hazards, visitor);
        }
        return logWeight;
    }

    private int windowsIn(int run) {
        return Math.max(0, sequences.runEnd(run) - sequences.runStart(run) - width + 1);
    }

    /**
     * Sums over the layouts of a run from its end, and returns the sum's logarithm. Leaves in {@code hazards} the
     * probability that a site starts at each position, given that no earlier site covers it.
     */
    private double backward(int run, Odds odds, Rate rate, double[] hazards, double[] ring) {
        int windows = windowsIn(run);
        int length = sequences.runEnd(run) - sequences.runStart(run);
        double take = rate.take();
        double decline = rate.decline();
        odds.fill(sequences.runStart(run), windows, hazards, 0);
        double rest = 1;
        ring[length & RING - 1] = rest;
        for (int at = length - 1; at >= windows; at--) {
            rest *= endsCount ? decline : 1;
            ring[at & RING - 1] = rest;
        }
        double logScale = 0;
        for (int at = windows - 1; at >= 0; at--) {
            double withSite = take * hazards[at] * ring[at + width & RING - 1];
            rest = decline * rest + withSite;
            hazards[at] = withSite / rest;
            ring[at & RING - 1] = rest;
            if (rest > HUGE || rest < 1 / HUGE) {
                logScale += Math.log(rest);
                for (int i = 0; i < RING; i++) {
                    ring[i] /= rest;
                }
                rest = 1;
            }
        }
        return logScale + Math.log(rest);
    }

    /** Turns the hazards into the probabilities of sites, in place. */
    private void forward(int run, double[] hazards, Visitor visitor) {
        int windows = windowsIn(run);
        int first = sequences.runStart(run);
        double uncovered = 1;
        for (int at = 0; at < windows; at++) {
            uncovered += at >= width ? hazards[at - width] : 0;
            double probability = uncovered * hazards[at];
            hazards[at] = probability;
            uncovered -= probability;
            if (probability > NEGLIGIBLE) {
                visitor.site(first + at, probability);
            }
        }
    }
}
