package io.aee.core.internal.run;

import java.util.function.BooleanSupplier;

/**
 * The default: the search and the fit end when they have done enough. They pause before the run has more than about
 * tripled, so that it is never long without a result, and end in time for a fixed budget to leave a sample.
 */
final class AsNeeded implements StageRule {
    /** In the first round the fit may take this many evaluations for each parameter, and the search the second number. */
    private static final long FIRST_FIT = 6000;

    private static final long FIRST_SEARCH = 18_000;

    /** In a later round the search may take this multiple of all that came before. */
    private static final long SEARCH_GROWTH = 2;

    /** A fit in a round that is for the sake of the search has this share of the run so far. */
    private static final double BRIEF = 0.25;

    /** A fit's shortest window has this many evaluations, and the second number more for each parameter. A search's is twice as long, and one that tunes half. */
    private static final long SHORTEST_WINDOW = 400;

    private static final long WINDOW_A_PARAMETER = 120;

    /** A window has this share of what its stage has had in all rounds. One that tunes has the second of the fit's. */
    private static final double WINDOW_SHARE = 0.15;

    private static final double TUNING_SHARE = 0.05;

    /** A window's least share of a fixed budget, which says how much care is wanted, and its greatest of any. */
    private static final double LEAST_OF_BUDGET = 0.004;

    private static final double MOST_OF_BUDGET = 0.03;

    /** The share of the budget at which even a search that is in doubt must end. */
    private static final double LATEST_SEARCH = 0.6;

    /** The fit must end at this share, or else this much after the search. */
    private static final double LATEST_FIT = 0.55;

    private static final double FIT_AFTER_SEARCH = 0.14;

    /** Beyond these shares there may be no room for another round, so the search and the fit do not pause. */
    private static final double LATEST_PAUSE_OF_SEARCH = 0.2;

    private static final double LATEST_PAUSE_OF_FIT = 0.3;

    /** The fit has at least this many windows: in the first its chains only settle. */
    private static final int FEWEST_FITS = 2;

    private final Rounds rounds;
    private final Budget budget;
    private final Sizes.Scale scale;

    AsNeeded(Rounds rounds, Budget budget, Sizes.Scale scale) {
        this.rounds = rounds;
        this.budget = budget;
        this.scale = scale;
    }

    private double perParameter(long evaluations) {
        return budget.ofEvaluations((double) evaluations * scale.parameters());
    }

    @Override
    public double window() {
        double shortest = budget.ofEvaluations(SHORTEST_WINDOW) + perParameter(WINDOW_A_PARAMETER);
        double longest = MOST_OF_BUDGET * budget.reach();
        double least = budget.open() ? 0 : LEAST_OF_BUDGET * budget.reach();
        double grown = switch (rounds.stage()) {
            case EXPLORE -> Math.max(2 * shortest, WINDOW_SHARE * rounds.searched());
            case FIT -> Math.max(shortest, WINDOW_SHARE * rounds.fitted());
            default -> Math.min(longest / 2, Math.max(shortest / 2, TUNING_SHARE * rounds.fitted()));
        };
        return Math.min(longest, Math.max(least, grown));
    }

    @Override
    public boolean timeIsUp() {
        return false;
    }

    @Override
    public boolean searchOwed() {
        Rounds.Round round = rounds.round();
        return (round.inDoubt() && rounds.inStage() < round.start())
                || rounds.searchBehind(round.start(), round.remaining());
    }

    @Override
    public boolean searchGoesOn(boolean wanted, BooleanSupplier allowed) {
        double used = budget.used();
        double most = Math.max(
                perParameter(FIRST_SEARCH),
                (double) SEARCH_GROWTH * rounds.round().start());
        boolean pauses = used < LATEST_PAUSE_OF_SEARCH && rounds.inStage() >= most;
        return wanted && !pauses && used < LATEST_SEARCH && allowed.getAsBoolean();
    }

    @Override
    public boolean fitGoesOn(boolean settled) {
        Rounds.Round round = rounds.round();
        double before = (double) budget.spent() - rounds.inStage();
        double latest = Math.max(LATEST_FIT, before / budget.reach() + FIT_AFTER_SEARCH);
        boolean wanted = !settled || rounds.fitBehind(round.start(), round.remaining());
        boolean pauses = budget.used() < LATEST_PAUSE_OF_FIT && rounds.inStage() >= mostFit(round, before);
        return rounds.windows() < FEWEST_FITS || (wanted && !pauses && budget.used() < latest);
    }

    /** A later fit may take half of what it has had before or of the sampling that it is to shorten, up to a doubling. */
    private double mostFit(Rounds.Round round, double before) {
        if (round.number() == 1) {
            return Math.min(perParameter(FIRST_FIT), round.forFit() ? Double.POSITIVE_INFINITY : BRIEF * before);
        }
        double worthwhile = Math.max(rounds.fitted() - rounds.inStage(), round.remaining()) / 2.0;
        return round.forFit() ? Math.min((double) round.start(), worthwhile) : BRIEF * round.start();
    }

    @Override
    public boolean tuningGoesOn() {
        return false;
    }

    @Override
    public long horizon() {
        double expected = Math.max(2 * perParameter(FIRST_FIT), (1.0 + SEARCH_GROWTH) * budget.spent());
        return budget.open() ? (long) Math.min((double) budget.reach(), expected) : budget.reach();
    }
}
