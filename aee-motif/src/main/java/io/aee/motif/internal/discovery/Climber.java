package io.aee.motif.internal.discovery;

import io.aee.motif.internal.model.Counts;
import io.aee.motif.internal.model.Layout;
import io.aee.motif.internal.model.Models;
import io.aee.motif.internal.model.MotifModel;
import io.aee.motif.internal.model.Rate;
import io.aee.motif.internal.model.Windows;

/** Improves a guess by expectation-maximisation (Lawrence and Reilly 1990), moving its ends as it goes. */
final class Climber {
    /** Enough steps to tell where a start leads. */
    static final int SHORT_RUN = 6;

    /** Enough for nearly any run to settle. */
    static final int LONG_RUN = 30;

    /** Sites below this probability are left out of a climb, since they are most of the work and say little... */
    private static final double FAINT = 0.02;

    /** ...unless their odds are above this, for the sites of a rare, short motif are all improbable. */
    private static final double TELLING_ODDS = 10;

    /** How far beyond each end columns are looked at. It spans the spacer of a dimer such as Gal4. */
    private static final int MARGIN = 14;

    /** A climb ends when a step changes the log likelihood by less than this for each site. */
    private static final double SETTLED = 0.002;

    private final Models models;
    private final Widths widths;

    /**
     * One step of a climb.
     *
     * @param guess the motif after it
     * @param logLikelihood the data's log likelihood ratio before it
     */
    record Step(Guess guess, double logLikelihood) {}

    /** The distribution of sites under a guess, summed up. */
    private record Expectation(Tally tally, double declined, double logLikelihood, double squares) {}

    /**
     * What speaks for a guess.
     *
     * @param logBayesFactor the variational lower bound on the log Bayes factor
     * @param certainty the mean probability of its sites
     */
    record Evidence(double logBayesFactor, double certainty) {}

    Climber(Models models, Widths widths) {
        this.models = models;
        this.widths = widths;
    }

    /** Takes at least one step and at most {@code steps}. The result has an allowed width, whatever the start's. */
    Guess climb(Guess start, int steps) {
        Guess guess = start;
        double before = Double.NaN;
        for (int i = 0; i < steps; i++) {
            MotifModel model = guess.model(models);
            int margin = Math.max(MARGIN, widths.min() - guess.width() + 1);
            Expectation expected = expect(model, guess.matrix(model), guess.rate(model), margin, FAINT);
            guess = new Guess(
                    Ends.choose(expected.tally(), model.priors().matrix(), widths),
                    expected.tally().sites(),
                    guess.palindrome());
            if (Math.abs(expected.logLikelihood() - before) < SETTLED * (guess.sites() + 1)) {
                break;
            }
            before = expected.logLikelihood();
        }
        return guess;
    }

    /** Takes a quick step that keeps the ends and the number of sites, so that likelihoods can be compared. */
    Step stepInPlace(Guess guess) {
        MotifModel model = guess.model(models);
        Expectation expected = expect(model, guess.counts().mean(model.priors().iota()), guess.rate(model), 0, FAINT);
        return new Step(new Guess(expected.tally().counts(), guess.sites(), false), expected.logLikelihood());
    }

    /** Weighs a guess by the distribution of sites under it. */
    static Evidence weigh(Models models, Guess guess) {
        MotifModel model = guess.model(models);
        double[] matrix = guess.matrix(model);
        Rate rate = guess.rate(model);
        Expectation expected = expect(model, matrix, rate, 0, Layout.NEGLIGIBLE);
        Counts counts = expected.tally().counts();
        double sites = expected.tally().sites();
        double bound = expected.logLikelihood()
                + model.priors().matrix().logMarginal(counts)
                - counts.logLikelihood(matrix)
                + model.priors().logMarginal(sites, expected.declined())
                - sites * Math.log(rate.take())
                - expected.declined() * Math.log(rate.decline());
        return new Evidence(bound, sites == 0 ? 0 : expected.squares() / sites);
    }

    private static Expectation expect(MotifModel model, double[] matrix, Rate rate, int margin, double faint) {
        Layout layout = model.layout();
        Tally tally = new Tally(model.dna(), model.width(), margin);
        double perWindow =
                rate.take() * layout.chances() / (model.dna().sequences().knownBases() + 1);
        double least = Math.min(faint, TELLING_ODDS * perWindow);
        Windows windows = Windows.above(least * rate.decline() / perWindow, model, matrix, rate);
        double[] declined = {layout.chances()};
        double[] squares = {0};
        double logLikelihood = windows.expect((start, probability) -> {
            if (probability > least) {
                double reverse = probability * windows.odds().reverseShare(start);
                if (reverse > least / 2) {
                    tally.add(start, true, reverse);
                }
                if (probability - reverse > least / 2) {
                    tally.add(start, false, probability - reverse);
                }
                squares[0] += probability * probability;
                declined[0] -= probability * layout.chancesUsed(start);
            }
        });
        return new Expectation(tally, Math.max(0, declined[0]), logLikelihood, squares[0]);
    }
}
