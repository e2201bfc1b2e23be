package io.aee.paper;

import io.aee.report.page.Page;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.function.Function;

/** The five experiments, run, and the two ways of presenting them. */
public final class Paper {
    private static final List<Function<Lab, Experiment>> PLAN =
            List.of(TwoModes::new, TenDimensions::new, RingCourse::new, JumpProbability::new, MotifComparison::new);

    private final long seed;
    private final List<Experiment> experiments;

    private Paper(long seed, List<Experiment> experiments) {
        this.seed = seed;
        this.experiments = experiments;
    }

    /**
     * Runs all experiments.
     *
     * @param seed the seed that all runs derive from
     * @param threads the runs to make at once, on which no result depends
     * @param shrink 1 for the paper's sizes, or a number that divides the runs and the iterations
     * @param progress is told of each experiment
     */
    public static Paper reproduce(long seed, int threads, int shrink, Consumer<String> progress) {
        try (Lab lab = new Lab(seed, threads, shrink)) {
            return reproduce(lab, progress);
        }
    }

    private static Paper reproduce(Lab lab, Consumer<String> progress) {
        List<Experiment> experiments = new ArrayList<>();
        for (Function<Lab, Experiment> experiment : PLAN) {
            progress.accept("experiment " + (experiments.size() + 1) + " of " + PLAN.size());
            experiments.add(experiment.apply(lab));
        }
        return new Paper(lab.seed(), experiments);
    }

    /** Prints each claim beside what was measured. */
    public void print(PrintWriter out) {
        for (Experiment experiment : experiments) {
            out.println(heading(experiment));
            for (Claim claim : experiment.claims()) {
                out.printf(Locale.ROOT, "  %-14s %s%n", claim.outcome().words(), claim.statement());
                out.printf(Locale.ROOT, "%17s%s; measured %s%n", "", claim.reading(), claim.result());
            }
            out.println();
        }
        out.println(tally());
    }

    /** Returns one page with the claims, figures and tables. */
    public String html() {
        Page page = new Page(
                "The paper, reproduced",
                "Schreck, Fort and Moulines, “Adaptive Equi-Energy Sampler: Convergence and Illustration”; seed "
                        + seed);
        List<String> doubts = experiments.stream()
                .flatMap(experiment -> experiment.claims().stream()
                        .filter(claim -> claim.outcome() != Claim.Outcome.HOLDS)
                        .map(claim -> experiment.title() + ": “" + claim.statement() + "” "
                                + (claim.outcome() == Claim.Outcome.FAILS ? "does not hold." : "is not settled.")))
                .toList();
        page.verdict(
                doubts.isEmpty(),
                tally(),
                "Each claim is read as a range for one measured quantity. It holds if the 95% interval lies inside the"
                        + " range, does not hold if it lies outside, and is otherwise not settled.",
                doubts);
        page.paragraph("The paper does not give its mixtures, most of its temperatures or its fixed rings. Each section"
                + " states those used here, which were fixed before any result was seen, except where it says so. A"
                + " claim that fails here may hold for other choices. All runs use the preset 'paper', hard selection"
                + " and, unless it varies, ε = " + Lab.JUMP_PROBABILITY
                + ". On a mixture, chains start in the negative mode,"
                + " and the error is the L1 norm of the empirical mean. Estimates leave out a warm-up: the first"
                + " tenth of a run, or the first hundredth in ten dimensions. In tables, ± is the standard deviation"
                + " between runs.");
        for (Experiment experiment : experiments) {
            page.section(heading(experiment)).paragraph(experiment.method()).table(Claim.table(experiment.claims()));
            experiment.illustrate(page);
        }
        return page.html();
    }

    private String heading(Experiment experiment) {
        return (experiments.indexOf(experiment) + 1) + ". " + experiment.title();
    }

    private String tally() {
        List<Claim.Outcome> outcomes = experiments.stream()
                .flatMap(experiment -> experiment.claims().stream())
                .map(Claim::outcome)
                .toList();
        return "Of " + outcomes.size() + " claims: " + Collections.frequency(outcomes, Claim.Outcome.HOLDS)
                + " borne out, " + Collections.frequency(outcomes, Claim.Outcome.FAILS) + " not borne out, "
                + Collections.frequency(outcomes, Claim.Outcome.UNSETTLED) + " not settled.";
    }
}
