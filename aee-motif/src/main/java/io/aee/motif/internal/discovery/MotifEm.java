package io.aee.motif.internal.discovery;

import io.aee.motif.internal.model.Models;
import io.aee.motif.internal.model.MotifModel;

/** Improves an estimate by expectation-maximisation (Lawrence and Reilly 1990), moving its ends as it goes. */
final class MotifEm {
    /** Enough steps to tell where a start leads. */
    static final int SHORT_RUN = 6;

    /** Enough for nearly any run to settle. */
    static final int LONG_RUN = 30;

    /** Sites below this probability are left out of a run of EM, since they are most of the work and say little. */
    private static final double FAINT = 0.02;

    /** How far beyond each end columns are looked at. It spans the spacer of a dimer such as Gal4. */
    private static final int MARGIN = 14;

    /** A run ends when a step changes the log likelihood by less than this for each site. */
    private static final double SETTLED = 0.002;

    private final Models models;
    private final Widths widths;

    /**
     * One step of a run of EM.
     *
     * @param estimate the motif after it
     * @param logLikelihood the data's log likelihood ratio before it
     */
    record Step(PointEstimate estimate, double logLikelihood) {}

    MotifEm(Models models, Widths widths) {
        this.models = models;
        this.widths = widths;
    }

    /** Takes at least one step and at most {@code steps}. The result has an allowed width, whatever the start's. */
    PointEstimate fit(PointEstimate start, int steps) {
        PointEstimate estimate = start;
        double before = Double.NaN;
        for (int i = 0; i < steps; i++) {
            MotifModel model = estimate.model(models);
            int margin = Math.max(MARGIN, widths.min() - estimate.width() + 1);
            Expectation expected = Expectation.of(model, estimate.matrix(model), estimate.rate(model), margin, FAINT);
            estimate = new PointEstimate(
                    MotifEnds.choose(expected.counter(), model.priors().matrix(), widths),
                    expected.counter().sites(),
                    estimate.palindrome());
            if (Math.abs(expected.logLikelihood() - before) < SETTLED * (estimate.sites() + 1)) {
                break;
            }
            before = expected.logLikelihood();
        }
        return estimate;
    }

    /** Takes a quick step that keeps the ends and the number of sites, so that likelihoods can be compared. */
    Step stepInPlace(PointEstimate estimate) {
        MotifModel model = estimate.model(models);
        Expectation expected =
                Expectation.of(model, estimate.counts().mean(model.priors().iota()), estimate.rate(model), 0, FAINT);
        return new Step(
                new PointEstimate(expected.counter().counts(), estimate.sites(), false), expected.logLikelihood());
    }
}
