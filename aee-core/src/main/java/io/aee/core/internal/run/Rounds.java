package io.aee.core.internal.run;

import io.aee.api.Preset;
import io.aee.core.Settings;
import io.aee.core.internal.state.Records;
import io.aee.core.internal.state.Versioned;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.function.BooleanSupplier;

/**
 * Where a run is in its rounds, and how long each stage may last. A stage is a series of windows, and the {@link Engine}
 * takes a decision after each. Amounts are in the budget's unit.
 *
 * <p>The search and the fit end when they have done enough, or when the run has about tripled, so that it is never long
 * without a result. A ladder that works alone cannot tell when it is tuned, and a user may fix the warm-up's share. The
 * stages then divide a given length between them.
 */
final class Rounds implements Versioned {

    /** The stages of a round, in order, with where each ends in a warm-up of a given length. */
    enum Stage {
        /** The scouts search for modes, and a ladder with histories carries states down. */
        EXPLORE(0.5, 0.18),
        /** The mixture is fitted, and the levels are spaced. */
        FIT(0.9, 0.6),
        /** The levels have their temperatures, and their cost and the way to the mixture are measured. */
        TRIAL(0.97, 0.8),
        /** The ladder is fixed, and only its kernels still adapt. */
        SETTLE(1, 1),
        /** Nothing adapts, and the draws count. */
        WEIGH(Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY);

        private final double endWithSurvey;
        private final double endAlone;

        Stage(double endWithSurvey, double endAlone) {
            this.endWithSurvey = endWithSurvey;
            this.endAlone = endAlone;
        }
    }

    /** The share of a warm-up of a given length: with a mixture to learn, with step sizes alone, and with a ladder. */
    private static final double SHARE_WITH_SURVEY = 0.3;

    private static final double PAPER_SHARE = 0.1;
    private static final double LADDER_SHARE = 0.2;

    /** The first window's part of such a warm-up. Later ones about double, as Stan's do. */
    private static final double FIRST_WINDOW = 0.03;

    private static final double WINDOW_GROWTH = 1.3;

    /** In the first round the fit may take this many evaluations for each parameter, and the search this multiple. */
    private static final long FIRST_STAGE = 6000;

    private static final long FIRST_SEARCH = 3;

    /** In a later one the search may take this multiple of all that came before, and the fit that much. */
    private static final long STAGE_GROWTH = 2;

    /** The shortest window has this many evaluations, and the second number more for each parameter. */
    private static final long SHORTEST_WINDOW = 400;

    private static final long WINDOW_A_PARAMETER = 120;

    /** A window has this share of what its stage has had in all rounds. Tuning the ladder has the second of the fit's. */
    private static final double WINDOW_SHARE = 0.15;

    private static final double TUNING_GROWTH = 0.1;

    /** A fixed budget says how much care is wanted, so no window has less of it than this. */
    private static final double SHORTEST_SHARE = 0.004;

    /** No window has more of the budget, so that a small one still has several for the fit. */
    private static final double LONGEST_WINDOW = 0.03;

    /** The search and the fit get at least these shares of the run, since a longer run deserves more care. */
    private static final double LEAST_SEARCH = 0.12;

    private static final double LEAST_FIT = 0.06;

    /** A fit in a round that is for the sake of the search has this share of the run so far. */
    private static final double BRIEF = 0.25;

    /** The shares of the budget at which a search must end, and one without which the run would be unreliable. */
    private static final double LATEST_SEARCH = 0.35;

    private static final double LATEST_SEARCH_IN_DOUBT = 0.6;

    /** The fit must end at this share, or else this much after the search. */
    private static final double LATEST_FIT = 0.55;

    private static final double FIT_AFTER_SEARCH = 0.14;

    /** No round begins after this share. Beyond the other two, a search or a fit therefore does not wait for one. */
    private static final double LATEST_ROUND = 0.45;

    private static final double LATEST_PAUSE_OF_SEARCH = 0.2;
    private static final double LATEST_PAUSE_OF_FIT = 0.3;

    /** The fit has at least this many windows: in the first its chains only settle. */
    private static final int FEWEST_FITS = 2;

    /** A sample is first judged after this many evaluations, below which the verdict lacks effective draws. */
    private static final long FEWEST_JUDGED = 1500;

    /** Or after this part of the independent draws that the precision needs, since stratified ones can do better. */
    private static final double JUDGED_PART = 0.25;

    /** Or after this share of the run so far. */
    private static final double FIRST_CHECK = 0.1;

    /** But after no more than this share of the budget. Later checks come each time the run has grown by the second. */
    private static final double LONGEST_FIRST_SAMPLE = 0.1;

    private static final double CHECK_GROWTH = 0.05;

    private final Settings settings;
    private final Budget budget;
    private final Sizes.Scale scale;
    private final boolean surveyed;
    private Position at;
    private Work work = new Work(0, 0, 0);
    private long searched;
    private long fitted;

    /** The round's number from 1, the stage and its windows so far, and where each of these began or ends. */
    private record Position(
            int round, long roundStart, Stage stage, long stageStart, int windows, long windowStart, long windowEnd) {}

    /** The length that the run is expected to have, the least of this round's search, and the most of its fit. */
    private record Work(long horizon, long leastSearch, long mostFit) {}

    /** Begins the first round, with what the budget has spent so far behind it. */
    Rounds(Settings settings, Budget budget, Sizes.Scale scale, boolean surveyed) {
        this.settings = settings;
        this.budget = budget;
        this.scale = scale;
        this.surveyed = surveyed;
        this.at = new Position(1, budget.spent(), Stage.EXPLORE, 0, 0, 0, 0);
        this.work = new Work(0, 0, firstStage());
        enter(surveyed || settings.preset() == Preset.AUTO ? Stage.EXPLORE : Stage.SETTLE);
    }

    Stage stage() {
        return at.stage();
    }

    /** Returns the round's number, from 1. */
    int number() {
        return at.round();
    }

    /** Returns the windows that this stage has had, with the present one. */
    int windows() {
        return at.windows();
    }

    /** Returns whether the run decides how long its warm-up is, and may add to it in later rounds. */
    boolean elastic() {
        return Budget.defaultSampler(settings) && settings.warmUp().isEmpty();
    }

    private boolean givenLength() {
        return !elastic() || !surveyed;
    }

    /** Begins another round, which the run expects to be followed by this much sampling. */
    void beginRound(Stage first, Judge.Next next, long remaining) {
        long spent = budget.spent();
        at = new Position(
                at.round() + 1, spent, at.stage(), at.stageStart(), at.windows(), at.windowStart(), at.windowEnd());
        work = new Work(
                horizon(remaining),
                next.inDoubt() ? spent : 0,
                next.fit() ? Math.min(spent, Math.max(fitted(), remaining) / 2) : (long) (BRIEF * spent));
        enter(first);
    }

    /** Keeps this round's fit brief, since the search is going to go on. */
    void fitBriefly() {
        work = new Work(work.horizon(), work.leastSearch(), Math.min(work.mostFit(), (long) (BRIEF * budget.spent())));
    }

    void enter(Stage stage) {
        searched = searched();
        fitted = fitted();
        boolean firstOfSample = stage() == Stage.SETTLE;
        at = new Position(at.round(), at.roundStart(), stage, budget.spent(), 0, 0, 0);
        beginWindow(firstOfSample);
    }

    void nextWindow() {
        beginWindow(false);
    }

    private void beginWindow(boolean firstOfSample) {
        long spent = budget.spent();
        long end = spent + Math.max(1, (long) windowLength(firstOfSample));
        at = new Position(at.round(), at.roundStart(), at.stage(), at.stageStart(), at.windows() + 1, spent, end);
    }

    /** Makes a decision due at once. */
    void endWindow() {
        at = new Position(
                at.round(),
                at.roundStart(),
                at.stage(),
                at.stageStart(),
                at.windows(),
                at.windowStart(),
                budget.spent());
    }

    private double windowLength(boolean firstOfSample) {
        if (stage() == Stage.WEIGH) {
            double draws = JUDGED_PART * Math.pow(2 / budget.precision(), 2);
            double first = Math.max(budget.ofEvaluations(Math.max(FEWEST_JUDGED, draws)), FIRST_CHECK * budget.spent());
            return firstOfSample
                    ? Math.min(first, LONGEST_FIRST_SAMPLE * budget.reach())
                    : CHECK_GROWTH * budget.spent();
        }
        boolean tuning = stage() == Stage.TRIAL || stage() == Stage.SETTLE;
        if (givenLength()) {
            double done = (double) budget.spent() - at.roundStart();
            double usual = surveyed ? WINDOW_SHARE * done : WINDOW_GROWTH * done;
            double length = Math.max(FIRST_WINDOW * warmUpLength(), usual);
            double left = stageEnd() - budget.spent();
            return tuning || 2 * left < 3 * length ? Math.ceil(left) : length;
        }
        double shortest = budget.ofEvaluations((double) SHORTEST_WINDOW + WINDOW_A_PARAMETER * scale.parameters());
        double length = tuning
                ? Math.max(shortest, TUNING_GROWTH * fitted) / 2
                : Math.max(shortest, WINDOW_SHARE * (stage() == Stage.FIT ? fitted() : searched()));
        if (!budget.open()) {
            length = Math.max(length, SHORTEST_SHARE * budget.reach());
        }
        return Math.min(length, LONGEST_WINDOW * budget.reach() / (tuning ? 2 : 1));
    }

    /** Returns the length of this round's warm-up, where that is given. */
    private double warmUpLength() {
        double usual = surveyed ? SHARE_WITH_SURVEY : settings.preset() == Preset.PAPER ? PAPER_SHARE : LADDER_SHARE;
        double span = elastic()
                ? Math.max(budget.ofEvaluations((double) scale.usual()), at.roundStart() / LADDER_SHARE)
                : budget.open() ? Math.max(budget.planned(), (1 + STAGE_GROWTH) * at.roundStart()) : budget.limit();
        return settings.warmUp().orElse(usual) * Math.min(span, budget.reach() - at.roundStart());
    }

    private double stageEnd() {
        return at.roundStart() + warmUpLength() * (surveyed ? stage().endWithSurvey : stage().endAlone);
    }

    /** Returns whether a decision is due. */
    boolean windowOver() {
        return budget.spent() >= at.windowEnd() || (stage() != Stage.WEIGH && givenLength() && stageOver());
    }

    private boolean stageOver() {
        return budget.spent() >= stageEnd();
    }

    long windowSize() {
        return at.windowEnd() - at.windowStart();
    }

    long leftOfWindow() {
        return at.windowEnd() - budget.spent();
    }

    /** Returns what this stage has spent. */
    long inStage() {
        return budget.spent() - at.stageStart();
    }

    private long searched() {
        return searched + (stage() == Stage.EXPLORE ? inStage() : 0);
    }

    /** Returns what the fit has had in all rounds. */
    long fitted() {
        return fitted + (stage() == Stage.FIT ? inStage() : 0);
    }

    private long firstStage() {
        return (long) budget.ofEvaluations((double) FIRST_STAGE * scale.parameters());
    }

    private long horizon(long remaining) {
        return budget.spent() + Math.min(remaining, budget.spent());
    }

    /** Returns the length that the whole run is expected to have. */
    long horizon() {
        return !budget.open() ? budget.reach() : givenLength() ? givenHorizon() : openHorizon();
    }

    private long givenHorizon() {
        return Math.min(budget.reach(), Math.max(budget.planned(), budget.spent()));
    }

    private long openHorizon() {
        return Math.min(budget.reach(), Math.max(2 * firstStage(), (1 + STAGE_GROWTH) * budget.spent()));
    }

    /** Returns whether the search has had less than its share of a run that has this much still to sample. */
    boolean searchBehind(long remaining) {
        return surveyed && searched() < LEAST_SEARCH * (budget.open() ? horizon(remaining) : budget.reach());
    }

    /** Returns the same of the fit, or of a ladder's tuning. */
    boolean fitBehind(long remaining) {
        return fitted() < LEAST_FIT * (budget.open() ? horizon(remaining) : budget.reach());
    }

    /** Returns whether the search still has a claim to evaluations, whatever it finds. */
    boolean searchOwed() {
        return inStage() < work.leastSearch()
                || searched() < LEAST_SEARCH * (budget.open() ? work.horizon() : budget.reach());
    }

    /** Returns whether this round's search goes on, given whether it wants to and whether it is in doubt. */
    boolean searchGoesOn(boolean wanted, BooleanSupplier inDoubt) {
        if (givenLength()) {
            return !stageOver();
        }
        double used = budget.used();
        boolean pauses = used < LATEST_PAUSE_OF_SEARCH
                && inStage() >= Math.max(FIRST_SEARCH * firstStage(), STAGE_GROWTH * at.roundStart());
        return wanted && !pauses && (used < LATEST_SEARCH || (used < LATEST_SEARCH_IN_DOUBT && inDoubt.getAsBoolean()));
    }

    /** Returns whether this round's fit goes on, given whether it has settled. */
    boolean fitGoesOn(boolean settled) {
        if (givenLength()) {
            return !stageOver();
        }
        double used = budget.used();
        double latest = Math.max(LATEST_FIT, (double) at.stageStart() / budget.reach() + FIT_AFTER_SEARCH);
        boolean owed = fitted() < LEAST_FIT * (budget.open() ? work.horizon() : budget.reach());
        boolean pauses = used < LATEST_PAUSE_OF_FIT && inStage() >= work.mostFit();
        return windows() < FEWEST_FITS || ((owed || !settled) && !pauses && used < latest);
    }

    /** Returns whether the tuning of the ladder or its kernels has had its time. */
    boolean tuned() {
        return !givenLength() || stageOver();
    }

    /** Returns whether enough of the budget is left for another round. */
    boolean hasRoom() {
        return elastic() ? budget.used() < LATEST_ROUND : budget.left() > Math.max(budget.planned(), budget.spent());
    }

    @Override
    public int version() {
        return 1;
    }

    @Override
    public void save(DataOutput out) throws IOException {
        Records.write(at, out);
        Records.write(work, out);
        out.writeLong(searched);
        out.writeLong(fitted);
    }

    @Override
    public void restore(DataInput in, int version) throws IOException {
        at = Records.read(Position.class, in);
        work = Records.read(Work.class, in);
        searched = in.readLong();
        fitted = in.readLong();
    }
}
