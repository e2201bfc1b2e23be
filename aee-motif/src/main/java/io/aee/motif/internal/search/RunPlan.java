package io.aee.motif.internal.search;

import io.aee.api.Preset;
import io.aee.core.Method;
import io.aee.core.Settings;
import io.aee.motif.internal.discovery.Candidate;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.stream.IntStream;

/**
 * The engine's settings for one motif, where the user left them open. The automatic ladder would reach all the way to
 * the prior, at many times the cost: chains start at the motif here, and need only get between its nearby versions.
 */
final class RunPlan {
    /** A run that has too few effective draws goes on for this much longer at a time... */
    private static final double GROWTH = 1.5;

    /** ...up to this many times its first budget. */
    private static final int LONGEST = 6;

    /** A first budget lets all chains together scan about this many positions. */
    private static final double WORK = 6e7;

    /** What an iteration costs besides its scan, in positions. */
    private static final int OVERHEAD = 3000;

    /** Enough for 200 effective draws of a clear motif, however long the data. */
    private static final int FEWEST_ITERATIONS = 2000;

    /** The default kernel makes about this many evaluations in an iteration. */
    private static final double EVALUATIONS_AN_ITERATION = 1.6;

    /** With more sites than this the posterior is one narrow peak, which a warmer level would only copy. */
    private static final int MANY_SITES = 100;

    private static final int LEVELS = 3;

    /** Levels lie this far apart, over √sites. Much further, and a weak motif melts on the warmest. */
    private static final double SPACING = 0.12;

    /** The paper's K. It gives no temperatures; beyond this one, π^β is a sequence packed with sites. */
    private static final int PAPER_LEVELS = 5;

    private static final double PAPER_HOTTEST = 1.75;

    /** The paper's number of iterations, which short data get more of, as far as this much scanning allows. */
    private static final int PAPER_ITERATIONS = 2000;

    private static final double PAPER_WORK = 5e5;

    /** Tiny data keep up to this many draws, so that site probabilities are right to their second decimal. */
    private static final int MOST_DRAWS = 25_000;

    private static final int USUAL_DRAWS = 2500;

    private final Settings asked;
    private final int motifs;
    private final int positions;
    private final double sites;
    private final boolean worthExtending;

    /** Plans the run on a candidate, or on none under the paper's preset. */
    RunPlan(Settings asked, int motifs, int positions, Optional<Candidate> candidate) {
        this.asked = asked;
        this.motifs = motifs;
        this.positions = positions;
        this.sites = Math.max(1, candidate.map(found -> found.guess().sites()).orElse(0.0));
        this.worthExtending =
                candidate.filter(found -> found.significance().significant()).isPresent();
    }

    /** Returns the evaluations to start with, if the user sets no budget. */
    long firstBudget() {
        if (asked.preset() == Preset.PAPER) {
            return Math.round(Math.max(PAPER_ITERATIONS, PAPER_WORK / positions)) * levels() * asked.replicates();
        }
        double iterations = Math.max(WORK / (positions + OVERHEAD), FEWEST_ITERATIONS * levels());
        return (long) (EVALUATIONS_AN_ITERATION * iterations * Math.max(1, asked.replicates() / 4.0));
    }

    /** Returns a larger budget, unless the user has set one, the motif is not significant, or the run is as long as it may be. */
    OptionalLong longer(long budget) {
        boolean open = worthExtending && !hasBudget() && asked.maxTime().isEmpty();
        return open && budget < LONGEST * firstBudget()
                ? OptionalLong.of((long) (GROWTH * budget))
                : OptionalLong.empty();
    }

    /** Returns the settings. The motifs share the user's budget and time equally; otherwise each gets {@code budget}. */
    Settings settings(long budget) {
        Settings.Builder settings = asked.toBuilder();
        asked.evaluations().ifPresent(all -> settings.evaluations(Math.max(100, all / motifs)));
        asked.maxTime().ifPresent(all -> settings.maxTime(all.dividedBy(motifs)));
        if (!hasBudget()) {
            settings.evaluations(budget);
        } else if (asked.evaluations().isEmpty() && asked.iterations().isEmpty()) {
            // The pursuit of a precision: a generous limit, with no longer a warm-up than usual.
            settings.evaluations(100 * firstBudget()).warmUp(asked.warmUp().orElse(0.002));
        }
        if (asked.temperatures().isEmpty()) {
            settings.temperatures(
                    IntStream.range(0, levels()).mapToDouble(this::temperature).toArray());
        }
        if (asked.warmUp().isEmpty() && asked.precision().isEmpty()) {
            settings.warmUp(0.1);
        }
        int draws = Math.min(MOST_DRAWS, MOST_DRAWS * 40 / positions);
        if (asked.draws().isEmpty() && draws > USUAL_DRAWS) {
            settings.draws(draws);
        }
        return settings.ringCount(asked.ringCount().orElse(MotifSearch.RINGS)).build();
    }

    private boolean hasBudget() {
        return asked.evaluations().isPresent()
                || asked.iterations().isPresent()
                || asked.precision().isPresent();
    }

    private int levels() {
        if (asked.method() == Method.MH || !asked.temperatures().isEmpty()) {
            return Math.max(1, asked.temperatures().size());
        }
        boolean wanted = asked.method() != Method.AEE
                || asked.jumpProbability().isPresent()
                || asked.ringCount().isPresent();
        return asked.levels()
                .orElse(asked.preset() == Preset.PAPER ? PAPER_LEVELS : wanted || sites <= MANY_SITES ? LEVELS : 1);
    }

    private double temperature(int level) {
        return asked.preset() == Preset.PAPER
                ? Math.pow(PAPER_HOTTEST, level / Math.max(1.0, levels() - 1))
                : Math.pow(1 + SPACING / Math.sqrt(sites), level);
    }
}
