package io.aee.core.internal.run;

import io.aee.api.Point;
import io.aee.api.Preset;
import io.aee.core.Settings;
import io.aee.core.internal.ladder.Parts;
import io.aee.core.internal.ladder.ReferenceChoice;
import io.aee.core.internal.recorders.LevelRecorder;
import io.aee.core.internal.tuning.ExactTuner;
import io.aee.core.internal.tuning.LadderPlan;
import io.aee.core.internal.tuning.LadderTuner;
import io.aee.core.internal.tuning.LevelProfile;
import java.util.List;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Gives a sample's ladders the plan for their next window, from what the last one showed. */
final class Tuning<S> {
    /**
     * How much wider than the cold states a wide reference is: so wide in the search that it only keeps the levels
     * proper, wide enough to find modes where the ladder is alone, and otherwise near enough to be reached cheaply.
     */
    private static final double SEARCHING_WIDTH = 100;

    private static final double CARRYING_WIDTH = 10;
    private static final double GUARDING_WIDTH = 3;

    private final Settings settings;
    private final Parts<S> parts;
    private final Sizes.Scale scale;
    private final List<Point<S>> starts;
    private final LongSupplier evaluations;
    private final boolean exact;
    private final boolean wideReference;

    /** Tunes for a run that is expected to take this many evaluations in all. */
    Tuning(Setup<S> setup, Sizes.Scale scale, List<Point<S>> starts, LongSupplier evaluations) {
        this.settings = setup.settings();
        this.parts = setup.parts();
        this.scale = scale;
        this.starts = starts;
        this.evaluations = evaluations;
        this.exact = Budget.defaultSampler(settings);
        this.wideReference = exact
                && !parts.hasReference()
                && parts.target()
                        .wideReference(List.of(starts.get(0).state()), 1)
                        .isPresent();
    }

    private LadderTuner historyTuner() {
        return new LadderTuner(settings, parts, evaluations.getAsLong() / settings.replicates());
    }

    private ExactTuner exactTuner() {
        return new ExactTuner(
                settings, parts, wideReference, scale.parameters(), evaluations.getAsLong() / settings.replicates());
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

    /** Spaces a ladder with histories afresh. One that supplies a search's starts keeps its reach. */
    void respaceHistories(Sample<S> sample, boolean besideSearch) {
        List<Point<S>> around = Stream.concat(starts.stream(), sample.ladders.coldStates().stream())
                .toList();
        rebuild(
                sample,
                () -> historyTuner().respaced(profiles(sample.ladders.recorders()), besideSearch || wideReference),
                referenceChoice(around, SEARCHING_WIDTH));
    }

    /** Spaces the levels afresh, and has a wide reference follow the cold chains. */
    void respace(Sample<S> sample) {
        List<LevelProfile> profiles = profiles(sample.ladders.recorders());
        rebuild(
                sample,
                () -> exact
                        ? exactTuner().respaced(profiles, sample.atlas())
                        : historyTuner().respaced(profiles, false),
                referenceChoice(sample.ladders.coldStates(), sample.atlas() == null ? CARRYING_WIDTH : GUARDING_WIDTH));
    }

    /** Spaces the levels for the last time in this round. */
    void fixTemperatures(Sample<S> sample) {
        List<LevelProfile> profiles = profiles(sample.ladders.recorders());
        rebuild(
                sample,
                () -> exact
                        ? exactTuner().trial(profiles, sample.atlas())
                        : historyTuner().respaced(profiles, false),
                sample.ladders.referenceChoice());
        // The levels began disordered. A hot level loses order many times faster than a cold one gains it, so the rest
        // of the warm-up suffices from the cold state. A survey's finds have already spread upwards.
        // But a ladder that stops short of the reference cannot expel a stray state of the search, which it would
        // hand to the cold level again and again.
        List<Double> temperatures = sample.ladders.plan().temperatures();
        boolean stopsShort = Double.isFinite(temperatures.get(temperatures.size() - 1));
        if (exact && (stopsShort || parts.surveyor().isEmpty())) {
            sample.ladders.restartFromCold();
        }
    }

    /** Chooses the levels' shares of the work, and the way to the mixture. */
    void settle(Sample<S> sample) {
        Ladders<S> ladders = sample.ladders;
        List<LevelRecorder> recorders = ladders.recorders();
        rebuild(
                sample,
                () -> exact
                        ? exactTuner()
                                .settled(
                                        ladders.plan().temperatures(),
                                        profiles(ladders.recordersTowardsAtlas()),
                                        sample.atlas(),
                                        cost(recorders.subList(0, 1)),
                                        cost(recorders.subList(1, recorders.size())))
                        : historyTuner().settled(profiles(recorders)),
                ladders.referenceChoice());
    }

    /** The paper's preset keeps the ladder that it began with. */
    private void rebuild(Sample<S> sample, Supplier<LadderPlan> plan, ReferenceChoice<S> reference) {
        if (settings.preset() == Preset.AUTO) {
            sample.ladders.rebuild(plan.get(), reference, sample.atlas());
        }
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

    /** Has a run that an earlier release saved with histories go on with an exact ladder. */
    void makeExact(Sample<S> sample) {
        Ladders<S> ladders = sample.ladders;
        if (exact && !ladders.plan().exact()) {
            ladders.replace(
                    exactTuner().settled(ladders.plan().temperatures(), List.of(), sample.atlas(), 1, 1),
                    sample.atlas());
        }
    }
}
