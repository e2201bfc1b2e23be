package io.aee.core.internal.run;

import io.aee.api.Preset;
import io.aee.core.Settings;
import io.aee.core.internal.state.Records;
import io.aee.core.internal.state.Versioned;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.List;

/**
 * Where a run is: in which round, stage and window. The {@link Engine} takes a decision after each window, and a {@link
 * StageRule} says how long the stages of a warm-up last. Amounts are in the budget's unit.
 */
final class Rounds implements Versioned {

    /** The stages of a round, in order. */
    enum Stage {
        /** The scouts search for modes. In the first round a ladder with histories carries states down. */
        EXPLORE,
        /** The mixture is fitted, and the levels are spaced. */
        FIT,
        /** The levels have their temperatures, and their cost and the way to the mixture are measured. */
        TRIAL,
        /** The ladder is fixed, and only its kernels still adapt. */
        SETTLE,
        /** Nothing adapts, and the draws count. */
        WEIGH
    }

    /** The search and the fit get at least these shares of the run, since a longer run deserves more care. */
    private static final double LEAST_SEARCH = 0.12;

    private static final double LEAST_FIT = 0.1;

    /** No round begins after this share of the budget. */
    private static final double LATEST_ROUND = 0.45;

    /** A sample is first judged after this many evaluations, below which the verdict lacks effective draws. */
    private static final long FEWEST_JUDGED = 1500;

    /** Or after this part of the independent draws that the precision needs, since stratified ones can do better. */
    private static final double JUDGED_PART = 0.25;

    /** Or after this share of the run so far, but after no more than that share of the budget. */
    private static final double FIRST_CHECK = 0.1;

    /** Later checks come each time that the run has grown by this share. */
    private static final double CHECK_GROWTH = 0.05;

    final StageRule rule;

    private final Settings settings;
    private final Budget budget;
    private final boolean surveyed;
    private Round round;
    private Step step;
    private Window window = new Window(0, 0, 0);

    /**
     * A round.
     *
     * @param number its number, from 1
     * @param start what had been spent before it
     * @param remaining the sampling that was then thought to lie ahead
     * @param inDoubt whether the verdict asked for its search
     * @param forFit whether it is for the sake of the fit, and not only of the search
     */
    record Round(int number, long start, long remaining, boolean inDoubt, boolean forFit) {}

    /** A stage, with what had been spent before it: in all, on the search and on the fit. */
    private record Step(Stage stage, long start, long searched, long fitted) {}

    private record Window(int number, long start, long end) {}

    /** Begins the first round, with what the budget has spent so far behind it. */
    Rounds(Settings settings, Budget budget, Sizes.Scale scale, boolean surveyed) {
        this.settings = settings;
        this.budget = budget;
        this.surveyed = surveyed;
        this.round = new Round(1, budget.spent(), 0, false, true);
        this.step = new Step(Stage.EXPLORE, budget.spent(), 0, 0);
        this.rule = elastic() && surveyed
                ? new AsNeeded(this, budget, scale)
                : new GivenLength(this, settings, budget, scale, surveyed);
        enter(surveyed || settings.preset() == Preset.AUTO ? Stage.EXPLORE : Stage.SETTLE);
    }

    Round round() {
        return round;
    }

    Stage stage() {
        return step.stage();
    }

    /** Returns the windows that this stage has had, with the present one. */
    int windows() {
        return window.number();
    }

    /** Returns whether the run decides how long its warm-up is, and may add to it in later rounds. */
    boolean elastic() {
        return Budget.defaultSampler(settings) && settings.warmUp().isEmpty();
    }

    /** Begins another round, which the run expects to be followed by this much sampling. */
    void beginRound(Stage first, Judge.Next next, long remaining) {
        round = new Round(round.number() + 1, budget.spent(), remaining, next.inDoubt(), next.fit());
        enter(first);
    }

    /** Keeps this round's fit brief, since the search is going to go on. */
    void fitBriefly() {
        round = new Round(round.number(), round.start(), round.remaining(), round.inDoubt(), false);
    }

    void enter(Stage stage) {
        boolean newSample = stage() == Stage.SETTLE;
        step = new Step(stage, budget.spent(), searched(), fitted());
        beginWindow(1, newSample ? firstCheck() : windowLength());
    }

    void nextWindow() {
        beginWindow(windows() + 1, windowLength());
    }

    /** Makes a decision due at once. */
    void endWindow() {
        window = new Window(windows(), window.start(), budget.spent());
    }

    private void beginWindow(int number, double length) {
        window = new Window(number, budget.spent(), budget.spent() + Math.max(1, (long) length));
    }

    private double windowLength() {
        return stage() == Stage.WEIGH ? CHECK_GROWTH * budget.spent() : rule.window();
    }

    private double firstCheck() {
        double draws = Math.max(FEWEST_JUDGED, JUDGED_PART * Math.pow(2 / budget.precision(), 2));
        return Math.min(
                Math.max(budget.ofEvaluations(draws), FIRST_CHECK * budget.spent()), FIRST_CHECK * budget.reach());
    }

    /** Returns whether a decision is due. */
    boolean windowOver() {
        return budget.spent() >= window.end() || (stage() != Stage.WEIGH && rule.timeIsUp());
    }

    long windowSize() {
        return window.end() - window.start();
    }

    long leftOfWindow() {
        return window.end() - budget.spent();
    }

    /** Returns what this stage has spent. */
    long inStage() {
        return budget.spent() - step.start();
    }

    /** Returns what the search has had in all rounds. */
    long searched() {
        return step.searched() + (stage() == Stage.EXPLORE ? inStage() : 0);
    }

    /** Returns what the fit, or a ladder's tuning, has had in all rounds. */
    long fitted() {
        return step.fitted() + (stage() == Stage.FIT ? inStage() : 0);
    }

    /** Returns whether the search has had less than its share of a run that had spent this much, with this to sample. */
    boolean searchBehind(long spent, long remaining) {
        return surveyed && searched() < LEAST_SEARCH * length(spent, remaining);
    }

    /** Returns the same of the fit. */
    boolean fitBehind(long spent, long remaining) {
        return fitted() < LEAST_FIT * length(spent, remaining);
    }

    /** A rough fit makes the sampling seem far longer than it will be, so no more than a doubling is counted on. */
    private long length(long spent, long remaining) {
        return budget.open() ? spent + Math.min(remaining, spent) : budget.reach();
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
        for (Record part : List.of(round, step, window)) {
            Records.write(part, out);
        }
    }

    @Override
    public void restore(DataInput in, int version) throws IOException {
        round = Records.read(Round.class, in);
        step = Records.read(Step.class, in);
        window = Records.read(Window.class, in);
    }
}
