package io.aee.core.internal.run;

import io.aee.api.Warning;
import io.aee.api.internal.Atlas;
import io.aee.api.internal.Scout;
import io.aee.api.internal.Surveyor;
import io.aee.core.Result;
import io.aee.core.Settings;
import io.aee.core.internal.ladder.AdaptationTask;
import io.aee.core.internal.ladder.EvaluationCounter;
import io.aee.core.internal.ladder.LevelChain;
import io.aee.core.internal.ladder.Parts;
import io.aee.core.internal.recorders.ReplicateRecorder;
import io.aee.core.internal.run.Rounds.Stage;
import io.aee.core.internal.state.RandomStream;
import io.aee.core.internal.state.Versioned;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** The replicates' scouts, and the draft of the atlas that they work on. If the kernel has no surveyor, there are neither. */
final class Survey<S> implements Versioned {
    /** The draws from the approximation, over all replicates, that the evidence rests on. */
    private static final int EVIDENCE_DRAWS = 16384;

    /** The search has this share of the evaluations beside a ladder that searches too, and the second beside a sample. */
    private static final double SEARCH_SHARE = 0.8;

    private static final double LATER_SEARCH_SHARE = 0.9;

    /** The fit has chains of its own, and the ladder only shows what they miss. */
    private static final double FITTING_SHARE = 0.85;

    /** The share for draws from the approximation, which is small since they add nothing to the means. */
    private static final double EVIDENCE_SHARE = 0.04;

    /** The most of the run that one piece of the search may take, and that finding the modes' basins may. */
    private static final double SPARE = 0.2;

    private static final double CONCLUDING = 0.05;

    private final Parts<S> parts;
    private final Settings settings;
    private final Budget budget;
    private final EvaluationCounter<S> counter;
    private final List<AdaptationTask<S>> tasks = new ArrayList<>();
    private @Nullable Atlas<S> draft;

    /** Whether a search has ended without reaching any mode. */
    private boolean empty;

    Survey(Parts<S> parts, Settings settings, Budget budget, BooleanSupplier stop) {
        this.parts = parts;
        this.settings = settings;
        this.budget = budget;
        this.counter = new EvaluationCounter<>(
                        parts, new RandomStream(settings.seed(), Streams.SURVEYOR), "in the survey of modes")
                .exploring();
        counter.stopWhen(stop);
        for (int replicate = 0; parts.surveyor().isPresent() && replicate < settings.replicates(); replicate++) {
            AdaptationTask<S> task =
                    new AdaptationTask<>(parts, replicate, new RandomStream(settings.seed(), Streams.SCOUT, replicate));
            task.stopWhen(() -> task.indivisible() && stop.getAsBoolean());
            tasks.add(task);
        }
    }

    boolean exists() {
        return !tasks.isEmpty();
    }

    /** What the scouts do in a block, and their share of its evaluations. */
    record Duty(AdaptationTask.Activity job, double share) {
        static final Duty NONE = new Duty(AdaptationTask.Activity.WEIGH, 0);
    }

    Duty duty(Stage stage, Sample<S> sample) {
        if (exists() && stage == Stage.EXPLORE) {
            return new Duty(AdaptationTask.Activity.SEARCH, sample.recording() ? LATER_SEARCH_SHARE : SEARCH_SHARE);
        }
        if (draft != null && stage == Stage.FIT) {
            return new Duty(AdaptationTask.Activity.REFINE, FITTING_SHARE);
        }
        // A cold chain's own pools give the evidence for nothing.
        ReplicateRecorder<S> recorder = sample.replicates.get(0);
        boolean weighing = sample.atlas() != null
                && stage == Stage.WEIGH
                && recorder.pools().isEmpty()
                && (long) recorder.logWeights().size() * tasks.size() < EVIDENCE_DRAWS;
        return weighing ? new Duty(AdaptationTask.Activity.WEIGH, EVIDENCE_SHARE) : Duty.NONE;
    }

    /** Hands the scouts the atlas that they need in this stage. */
    void use(Stage stage, Sample<S> sample) {
        tasks.forEach(task -> task.use(stage == Stage.EXPLORE ? null : sample.atlas()));
    }

    /** Orders a block, in which the scouts share this many evaluations, of a run that is expected to have this length. */
    void begin(AdaptationTask.Activity job, double evaluations, long horizon) {
        for (AdaptationTask<S> task : tasks) {
            long own = (long) Math.ceil(evaluations / tasks.size());
            task.begin(
                    job,
                    job == AdaptationTask.Activity.WEIGH ? Math.min(own, EVIDENCE_DRAWS / tasks.size()) : own,
                    spare(horizon) / tasks.size());
        }
    }

    /** An ascent in many dimensions may take far more than a block, but never enough to starve the sampling. */
    private long spare(long horizon) {
        long left = budget.reach() - budget.spent();
        return (long) (SPARE * budget.asEvaluations(Math.min(left, Math.max(horizon, budget.planned()))));
    }

    /** Ends a block. While they search or refine, scouts are shown what their own replicate's levels visited. */
    void end(boolean surveying, List<List<LevelChain.BlockReport<S>>> reports, List<ReplicateRecorder<S>> recorders) {
        for (int replicate = 0; replicate < tasks.size(); replicate++) {
            AdaptationTask<S> task = tasks.get(replicate);
            budget.charge(task);
            recorders.get(replicate).logWeights().addAll(task.end());
            if (surveying) {
                task.show(reports.get(replicate).stream()
                        .map(report -> report.visited().items())
                        .toList());
            }
        }
    }

    /** Returns whether the search has yet to do enough, by its own account or by the user's. */
    boolean unfinished() {
        return exists() && (lacksAscents() || surveyor().stillFinding(scouts()));
    }

    private boolean lacksAscents() {
        return settings.ascents().isPresent()
                && count().filter(count -> count.ascents() < settings.ascents().get())
                        .isPresent();
    }

    /** Returns whether the search may go on late in the budget: up to its surveyor's share, or else while it is in doubt. */
    boolean mayGoOn() {
        return budget.used() < surveyor().latestEnd()
                || lacksAscents()
                || surveyor().inDoubt(scouts());
    }

    /** Returns the search's count. A run from an earlier release has none. */
    Optional<Result.Search> count() {
        return parts.surveyor()
                .flatMap(surveyor -> surveyor.count(scouts()))
                .filter(count -> count.ascents() > 0)
                .map(count -> new Result.Search(count.ascents(), count.unseen(), count.firstHits()));
    }

    /** Returns whether the scouts know of mass that the draft lacks. */
    boolean lacksModes() {
        return draft == null || surveyor().lacksModes(draft, scouts());
    }

    /** Takes the search's finds into the draft. */
    void chart(long horizon) {
        if (exists()) {
            work(() -> draft = draft == null
                    ? surveyor().chart(scouts(), counter, spare(horizon)).orElse(null)
                    : surveyor().update(draft, scouts(), counter, spare(horizon)));
            empty = draft == null;
        }
    }

    /** Has the next fit learn from a sample. */
    void learn(Sample<S> sample) {
        if (draft != null) {
            surveyor()
                    .learn(
                            draft,
                            scouts(),
                            sample.replicates.stream()
                                    .map(replicate -> replicate.draws().items())
                                    .toList());
        }
    }

    void redraw() {
        work(() -> draft = draft == null ? null : surveyor().redraw(draft, scouts(), counter));
    }

    /** Returns the atlas that sampling is to use, if it gains by one. */
    @Nullable
    Atlas<S> conclude(long horizon) {
        List<Atlas<S>> concluded = new ArrayList<>();
        long allowance = Math.min(spare(horizon), (long) (CONCLUDING * budget.asEvaluations(horizon)));
        work(() -> Optional.ofNullable(draft)
                .map(own -> surveyor().conclude(own, scouts(), counter, allowance))
                .filter(Atlas::worthUsing)
                .ifPresent(concluded::add));
        return concluded.isEmpty() ? null : concluded.get(0);
    }

    private void work(Runnable work) {
        counter.guarded(work);
        budget.charge(counter);
    }

    boolean settled() {
        return draft == null || draft.settled();
    }

    private Surveyor<S> surveyor() {
        return parts.surveyor().orElseThrow();
    }

    private List<Scout<S>> scouts() {
        return tasks.stream().map(AdaptationTask::scout).toList();
    }

    List<AdaptationTask<S>> tasks() {
        return tasks;
    }

    @Nullable
    Atlas<S> draft() {
        return draft;
    }

    List<Warning> warnings() {
        List<Warning> warnings = new ArrayList<>();
        if (empty) {
            warnings.add(new Warning(
                    "modes-still-found",
                    "The search ended before it had reached any mode. Resume with several times the --evaluations.",
                    true));
        }
        if (lacksAscents()) {
            warnings.add(new Warning(
                    "ascents-not-reached",
                    "The budget did not cover the " + settings.ascents().orElseThrow()
                            + " ascents that were asked for. Resume with several times the --evaluations.",
                    false));
        }
        return warnings;
    }

    /** Reads the survey of an earlier release, which held the concluded atlas, and returns that. */
    @Nullable
    Atlas<S> restoreReleased(DataInput in, int version) throws IOException {
        Atlas<S> atlas = parts.readAtlas(in);
        empty = in.readBoolean();
        for (AdaptationTask<S> task : tasks) {
            task.restore(in, version);
        }
        return atlas;
    }

    /** The tasks are saved in the same version, and their scouts are read from version 3 on. */
    @Override
    public int version() {
        return 3;
    }

    @Override
    public void save(DataOutput out) throws IOException {
        parts.writeAtlas(draft, out);
        out.writeBoolean(empty);
        for (AdaptationTask<S> task : tasks) {
            task.save(out);
        }
        counter.save(out);
    }

    @Override
    public void restore(DataInput in, int version) throws IOException {
        draft = restoreReleased(in, version);
        counter.restore(in);
    }
}
