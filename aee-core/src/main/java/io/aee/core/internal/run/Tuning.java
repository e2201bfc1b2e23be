package io.aee.core.internal.run;

import io.aee.api.Point;
import io.aee.api.Preset;
import io.aee.core.Method;
import io.aee.core.Settings;
import io.aee.core.internal.ladder.EvaluationCounter;
import io.aee.core.internal.ladder.Parts;
import io.aee.core.internal.ladder.ReferenceChoice;
import io.aee.core.internal.recorders.LevelRecorder;
import io.aee.core.internal.state.Versioned;
import io.aee.core.internal.tuning.ExactTuner;
import io.aee.core.internal.tuning.LadderPlan;
import io.aee.core.internal.tuning.LadderTuner;
import io.aee.core.internal.tuning.LevelProfile;
import io.aee.core.internal.tuning.WarmUp;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;

/** Carries out the warm-up's decisions as their times come. */
final class Tuning<S> implements Versioned {
    /** A guess at the levels, to turn a budget in iterations into one in evaluations. */
    private static final int USUAL_LEVELS = 5;

    /**
     * How much wider than the cold states a wide reference is: so wide in the search that it only keeps the levels
     * proper, wide enough to find modes where the ladder is alone, and otherwise near enough to be reached cheaply.
     */
    private static final double SEARCHING_WIDTH = 100;

    private static final double CARRYING_WIDTH = 10;
    private static final double GUARDING_WIDTH = 3;

    /** The share of the budget that may go to making the atlas final. */
    private static final double CONCLUDING = 0.05;

    /**
     * A run that stops once it is precise needs no finer a fit than one with this budget makes, unless the fit asks for
     * it.
     */
    private static final double AMPLE = 1e6;

    /**
     * One piece of the survey takes at most one part in so many of the budget, so that it cannot starve the sampling.
     */
    private static final int SPARE_PARTS = 5;

    /** A round of fitting has at least so many blocks, so that the second can use what the ladder saw in the first. */
    private static final int BLOCKS_A_ROUND = 2;

    private final Settings settings;
    private final Budget budget;
    private final Survey<S> survey;
    private final EvaluationCounter<S> counter;
    private final List<Point<S>> starts;
    private final WarmUp warmUp;
    private final boolean exact;
    private final boolean wideReference;
    private final Parts<S> parts;
    private long evaluations;

    /** Takes the counter for the surveyor's own work. */
    Tuning(Setup<S> setup, Budget budget, Survey<S> survey, EvaluationCounter<S> counter, List<Point<S>> starts) {
        this.settings = setup.settings();
        this.parts = setup.parts();
        this.budget = budget;
        this.survey = survey;
        this.counter = counter;
        this.starts = starts;
        this.warmUp = new WarmUp(
                settings,
                parts.surveyor().isPresent(),
                Goal.automatic(settings) ? Math.min(1, AMPLE / budget.planned()) : 1,
                asEvaluations(budget.planned()));
        this.exact = settings.preset() == Preset.AUTO && settings.method() == Method.AEE;
        this.wideReference = exact
                && !parts.hasReference()
                && parts.target()
                        .wideReference(List.of(starts.get(0).state()), 1)
                        .isPresent();
    }

    private long iterationsAReplicate() {
        return asEvaluations(budget.planned()) / settings.replicates();
    }

    private LadderTuner historyTuner() {
        return new LadderTuner(settings, parts, iterationsAReplicate());
    }

    private ExactTuner exactTuner() {
        return new ExactTuner(settings, parts, wideReference, iterationsAReplicate());
    }

    LadderPlan firstPlan() {
        return historyTuner().first();
    }

    ReferenceChoice<S> firstReference() {
        return referenceChoice(starts, SEARCHING_WIDTH);
    }

    private ReferenceChoice<S> referenceChoice(List<Point<S>> around, double widening) {
        return wideReference ? ReferenceChoice.wide(around, widening) : ReferenceChoice.own();
    }

    WarmUp warmUp() {
        return warmUp;
    }

    /** Returns the evaluations that the warm-up took. */
    long evaluations() {
        return warmUp.over() ? evaluations : budget.evaluations();
    }

    /** Returns the most that the scouts should have for one block. */
    double mostInABlock() {
        return warmUp.over() || warmUp.searching()
                ? Double.POSITIVE_INFINITY
                : warmUp.roundLength() * asEvaluations(budget.planned()) / BLOCKS_A_ROUND;
    }

    /** Returns the most that one piece of the survey may spend: never enough to starve the sampling. */
    long spareEvaluations() {
        return asEvaluations(Math.min(budget.left(), budget.planned())) / SPARE_PARTS;
    }

    private long asEvaluations(long amount) {
        return budget.inIterations() ? amount * settings.replicates() * USUAL_LEVELS : amount;
    }

    /** Ends every round whose time has come. */
    void decide(Ladders<S> ladders) {
        while (!warmUp.over() && budget.used() >= warmUp.roundEnd()) {
            WarmUp.Decision decision = warmUp.decision();
            if (decision == WarmUp.Decision.CHART && survey.stillFinding() && warmUp.extend(survey::inDoubt)) {
                continue;
            }
            double before = budget.used();
            counter.guarded(() -> survey(decision));
            budget.charge(counter);
            // A round of fitting keeps its length, however far the last one ran over.
            warmUp.next(budget.used()
                    - (warmUp.awaits(WarmUp.Decision.REDRAW) && !warmUp.searching() ? warmUp.roundEnd() : before));
            if (decision == WarmUp.Decision.REDRAW) {
                warmUp.afterRedrawing(survey.settled());
            }
            evaluations = budget.evaluations();
            if (decision == WarmUp.Decision.FINISH) {
                ladders.restartRecorders();
            } else if (settings.preset() == Preset.AUTO) {
                ladders.rebuild(nextPlan(decision, ladders), nextReference(decision, ladders), survey.atlas());
                // The levels began disordered. A hot level loses order many times faster than a cold one gains it, so
                // the rest of the warm-up suffices from the cold state. A survey's finds have already spread upwards.
                if (exact
                        && decision == WarmUp.Decision.CONCLUDE
                        && parts.surveyor().isEmpty()) {
                    ladders.restartFromCold();
                }
            }
        }
        ladders.use(survey.atlas());
    }

    private void survey(WarmUp.Decision decision) {
        double timeFactor = Math.min(1, byEvaluationsOverByTime());
        switch (decision) {
            case CHART -> survey.chart(counter, (long) (timeFactor * spareEvaluations()));
            case REDRAW -> survey.redraw(counter);
            case CONCLUDE ->
                survey.conclude(counter, (long) (timeFactor
                        * Math.min((double) spareEvaluations(), CONCLUDING * asEvaluations(budget.planned()))));
            case RESPACE, SETTLE, FINISH -> {}
        }
    }

    private LadderPlan nextPlan(WarmUp.Decision decision, Ladders<S> ladders) {
        List<LevelProfile> profiles = profiles(ladders.recorders());
        if (!exact || warmUp.searching()) {
            return decision == WarmUp.Decision.SETTLE
                    ? historyTuner().settled(profiles)
                    : historyTuner().respaced(profiles, warmUp.awaits(WarmUp.Decision.CHART) || wideReference);
        }
        return switch (decision) {
            case CONCLUDE -> exactTuner().trial(profiles, survey.atlas());
            case SETTLE ->
                exactTuner()
                        .settled(
                                ladders.plan().temperatures(),
                                profiles(ladders.recordersTowardsAtlas()),
                                survey.atlas(),
                                cost(ladders.recorders().subList(0, 1)),
                                cost(ladders.recorders()
                                        .subList(1, ladders.plan().levels())));
            default -> exactTuner().respaced(profiles, survey.atlas());
        };
    }

    /** Returns the whole number of evaluations that a step of these levels takes, such as a trajectory's. */
    private static int cost(List<LevelRecorder> recorders) {

        long steps = recorders.stream().mapToLong(LevelRecorder::iterations).sum();
        return (int) Math.max(
                1, recorders.stream().mapToLong(LevelRecorder::evaluations).sum() / Math.max(1, steps));
    }

    private static List<LevelProfile> profiles(List<LevelRecorder> recorders) {
        return recorders.stream().map(LevelRecorder::profile).toList();
    }

    /** A wide reference follows the cold chains until the levels are spaced for the last time. */
    private ReferenceChoice<S> nextReference(WarmUp.Decision decision, Ladders<S> ladders) {
        if (warmUp.searching()) {
            return referenceChoice(
                    Stream.concat(starts.stream(), ladders.coldStates().stream())
                            .toList(),
                    SEARCHING_WIDTH);
        }
        boolean fixed = decision == WarmUp.Decision.CONCLUDE || decision == WarmUp.Decision.SETTLE;
        return fixed && ladders.referenceChoice().isWide()
                ? ladders.referenceChoice()
                : referenceChoice(ladders.coldStates(), survey.atlas() == null ? CARRYING_WIDTH : GUARDING_WIDTH);
    }

    /** Has a run that was saved with histories, by an earlier release, go on with an exact ladder. */
    void makeExact(Ladders<S> ladders) {
        if (exact && !ladders.plan().exact() && !warmUp.awaits(WarmUp.Decision.SETTLE)) {
            ladders.replace(
                    exactTuner().settled(ladders.plan().temperatures(), List.of(), survey.atlas(), 1, 1),
                    survey.atlas());
        }
    }

    /** Below 1 if the time limit will end the run before the budget does. */
    private double byEvaluationsOverByTime() {
        return budget.timeUsed() == 0 ? 1 : (double) budget.spentOfPlan() / budget.planned() / budget.timeUsed();
    }

    /** Version 2 has other rounds, and the surveyor's own counter. */
    @Override
    public int version() {
        return 2;
    }

    @Override
    public void save(DataOutput out) throws IOException {
        warmUp.save(out);
        out.writeLong(evaluations);
        counter.save(out);
    }

    @Override
    public void restore(DataInput in, int version) throws IOException {
        warmUp.restore(in, version);
        evaluations = in.readLong();
        if (version > 1) {
            counter.restore(in, version);
        }
    }
}
