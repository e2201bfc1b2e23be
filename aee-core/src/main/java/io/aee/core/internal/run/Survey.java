package io.aee.core.internal.run;

import io.aee.api.Atlas;
import io.aee.api.Evaluator;
import io.aee.api.Scout;
import io.aee.api.Warning;
import io.aee.core.Result;
import io.aee.core.Settings;
import io.aee.core.internal.ladder.AdaptationTask;
import io.aee.core.internal.ladder.LevelChain;
import io.aee.core.internal.ladder.Parts;
import io.aee.core.internal.recorders.ReplicateRecorder;
import io.aee.core.internal.state.RandomStream;
import io.aee.core.internal.state.Versioned;
import io.aee.core.internal.tuning.WarmUp;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The replicates' scouts and the atlas that they share. If the kernel has no surveyor, there are neither. */
final class Survey<S> implements Versioned {
    /** The draws from the approximation, over all replicates, that the evidence rests on. */
    private static final int EVIDENCE_DRAWS = 16384;

    /** The search has this share of the evaluations. The rest goes to the ladder, which supplies its starts. */
    private static final double SEARCH_SHARE = 0.65;

    /** The fit's share is larger: it has chains of its own, and the ladder only shows what they miss. */
    private static final double FITTING_SHARE = 0.85;

    /** The share for draws from the approximation, which is small since they add nothing to the means. */
    private static final double EVIDENCE_SHARE = 0.04;

    private final Parts<S> parts;
    private final List<AdaptationTask<S>> tasks = new ArrayList<>();
    private @Nullable Atlas<S> atlas;
    private boolean unfinished;

    Survey(Parts<S> parts, Settings settings, long seed) {
        this.parts = parts;
        for (int replicate = 0; parts.surveyor().isPresent() && replicate < settings.replicates(); replicate++) {
            tasks.add(new AdaptationTask<>(parts, replicate, new RandomStream(seed, Streams.SCOUT, replicate)));
        }
    }

    /** What the scouts do in a block, and their share of its evaluations. */
    record Duty(AdaptationTask.Activity job, double share) {}

    Duty duty(WarmUp warmUp, ReplicateRecorder<S> recorder) {

        if (warmUp.awaits(WarmUp.Decision.CHART)) {
            return new Duty(AdaptationTask.Activity.SEARCH, SEARCH_SHARE);
        }
        if (atlas != null && warmUp.awaits(WarmUp.Decision.REDRAW)) {
            return new Duty(AdaptationTask.Activity.REFINE, FITTING_SHARE);
        }
        // A cold chain's own pools give the evidence for nothing.
        boolean weighing = atlas != null
                && warmUp.over()
                && recorder.pools().isEmpty()
                && (long) recorder.logWeights().size() * tasks.size() < EVIDENCE_DRAWS;
        return new Duty(AdaptationTask.Activity.WEIGH, weighing ? EVIDENCE_SHARE : 0);
    }

    /** Orders a block, in which the scouts share so many evaluations and may not overrun them beyond the limit. */
    void begin(AdaptationTask.Activity job, double evaluations, long limit) {
        for (AdaptationTask<S> task : tasks) {
            long own = (long) Math.ceil(evaluations / tasks.size());
            task.use(atlas);
            task.begin(
                    job,
                    job == AdaptationTask.Activity.WEIGH ? Math.min(own, EVIDENCE_DRAWS / tasks.size()) : own,
                    limit / tasks.size());
        }
    }

    /** Ends a block. While they search or refine, scouts are shown what their own replicate's levels visited. */
    void end(
            boolean surveying,
            List<List<LevelChain.BlockReport<S>>> reports,
            List<ReplicateRecorder<S>> recorders,
            Budget budget) {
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

    boolean stillFinding() {
        return parts.surveyor().orElseThrow().stillFinding(scouts());
    }

    Optional<Result.Search> count() {
        return parts.surveyor()
                .flatMap(surveyor -> surveyor.count(scouts()))
                .map(count -> new Result.Search(count.ascents(), count.unseen(), count.firstHits()));
    }

    boolean inDoubt() {
        return parts.surveyor().orElseThrow().inDoubt(scouts());
    }

    void chart(Evaluator<S> evaluator, long budget) {
        atlas = parts.surveyor()
                .orElseThrow()
                .chart(scouts(), evaluator, budget)
                .orElse(null);
        unfinished = atlas == null;
    }

    void redraw(Evaluator<S> evaluator) {
        if (atlas != null) {
            atlas = parts.surveyor().orElseThrow().redraw(atlas, scouts(), evaluator);
        }
    }

    /** Makes the atlas final, and frees what the scouts hold. */
    void conclude(Evaluator<S> evaluator, long budget) {
        if (atlas != null) {
            atlas = parts.surveyor().orElseThrow().conclude(atlas, scouts(), evaluator, budget);
            atlas = atlas.worthUsing() ? atlas : null;
        }
        tasks.forEach(AdaptationTask::retire);
    }

    boolean settled() {
        return atlas == null || atlas.settled();
    }

    private List<Scout<S>> scouts() {
        return tasks.stream().map(AdaptationTask::scout).toList();
    }

    List<AdaptationTask<S>> tasks() {
        return tasks;
    }

    @Nullable
    Atlas<S> atlas() {
        return atlas;
    }

    List<Warning> warnings() {
        if (unfinished) {
            return List.of(new Warning(
                    "modes-still-found",
                    "The warm-up ended before the search had reached any mode. Resume with several times the --evaluations.",
                    true));
        }
        return atlas == null ? List.of() : atlas.warnings();
    }

    /** Version 2 holds tasks of version 2. */
    @Override
    public int version() {
        return 2;
    }

    @Override
    public void save(DataOutput out) throws IOException {
        parts.writeAtlas(atlas, out);
        out.writeBoolean(unfinished);
        for (AdaptationTask<S> task : tasks) {
            task.save(out);
        }
    }

    @Override
    public void restore(DataInput in, int version) throws IOException {
        atlas = parts.readAtlas(in);
        unfinished = in.readBoolean();
        for (AdaptationTask<S> task : tasks) {
            task.restore(in, version);
            task.use(atlas);
        }
    }
}
