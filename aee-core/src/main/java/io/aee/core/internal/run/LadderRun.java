package io.aee.core.internal.run;

import io.aee.api.Point;
import io.aee.api.Preset;
import io.aee.api.Stateful;
import io.aee.api.Warning;
import io.aee.core.Result;
import io.aee.core.Run;
import io.aee.core.SamplingException;
import io.aee.core.Settings;
import io.aee.core.internal.ladder.LevelChain;
import io.aee.core.internal.ladder.Meter;
import io.aee.core.internal.ladder.Parts;
import io.aee.core.internal.ladder.Task;
import io.aee.core.internal.ledger.ReplicateLog;
import io.aee.core.internal.schedule.ClusterScheduler;
import io.aee.core.internal.schedule.Scheduler;
import io.aee.core.internal.schedule.ThreadScheduler;
import io.aee.core.internal.state.RandomStream;
import io.aee.core.internal.state.Wire;
import io.aee.core.internal.summary.Estimates;
import io.aee.core.internal.summary.Means;
import io.aee.core.internal.tuning.WarmUp;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** One run: the loop over blocks, and the state between them. */
final class LadderRun<S> implements Run, Stateful {
    /** A precision is checked each time the run has grown by this factor. */
    private static final double CHECK_GROWTH = 1.1;

    private static final int STATES_A_ROUND = 512;

    private final Setup<S> setup;
    private final Settings settings;
    private final Sizes sizes;
    private final Starts<S> starts;
    private final Scheduler scheduler;
    private final Meter<S> meter;
    private final Budget budget;
    private final Ladders<S> ladders;
    private final Survey<S> survey;
    private final Tuning<S> tuning;
    private final SpotCheck spotCheck = new SpotCheck();
    private final List<ReplicateLog<S>> replicates = new ArrayList<>();

    private boolean inBlock;
    private long nextPrecisionCheck;
    private Ending ending = Ending.NOT_YET;

    LadderRun(Setup<S> setup, Sizes sizes, Starts<S> starts) {
        Parts<S> parts = setup.parts();
        this.setup = setup;
        this.settings = setup.settings();
        this.sizes = sizes;
        this.starts = starts;
        this.scheduler = setup.cluster()
                .<Scheduler>map(ClusterScheduler::new)
                .orElseGet(() -> new ThreadScheduler(settings.threads()));
        this.meter = new Meter<>(parts, new RandomStream(settings.seed(), Streams.DRIVER), "between two blocks");
        this.budget = new Budget(settings, sizes.planned());
        this.survey = new Survey<>(parts, settings);
        this.tuning = new Tuning<>(setup, budget, survey, meter);
        this.ladders = new Ladders<>(parts, settings, sizes.historyCap(), tuning.firstPlan(), starts.points());
        for (int replicate = 0; replicate < settings.replicates(); replicate++) {
            replicates.add(new ReplicateLog<>(sizes.draws(), parts.points()));
        }
    }

    void charge(Meter<S> other) {
        budget.charge(other);
    }

    @Override
    public boolean advance() {
        if (ending != Ending.NOT_YET) {
            return false;
        }
        try {
            meter.guarded(this::step);
        } catch (SamplingException e) {
            ending = Ending.FAILED;
            throw new SamplingException(String.valueOf(e.getMessage()), e.getCause(), partialResult());
        }
        setup.listeners().forEach(listener -> listener.blockDone(this));
        return ending == Ending.NOT_YET;
    }

    /** The target that has just failed may fail again while its draws are summarised. */
    private @Nullable Result partialResult() {
        try {
            return result();
        } catch (RuntimeException e) {
            return null;
        }
    }

    private void step() {
        if (!inBlock && !beginBlock()) {
            return;
        }
        List<Task<S>> tasks = new ArrayList<>(survey.tasks());
        tasks.addAll(ladders.chains());
        if (scheduler.run(tasks)) {
            endBlock();
        }
        if (budget.timeUsed() >= 1) {
            ending = Ending.TIME;
        }
    }

    private boolean beginBlock() {
        tuning.decide(ladders);
        Survey.Duty duty =
                survey.duty(tuning.warmUp(), replicates.get(0).logWeights().size());
        long iterations = BlockSize.next(settings, ladders, budget, tuning.warmUp(), duty.share());
        if (precise()) {
            ending = Ending.PRECISION;
        } else if (iterations == 0) {
            ending = Ending.BUDGET;
        } else {
            double evaluations = iterations * BlockSize.chainIterations(settings, ladders.plan()) * budget.cost();
            long stride =
                    warmingUp() ? Long.MAX_VALUE : replicates.get(0).draws().stride();
            ladders.begin(iterations, warmingUp(), stride, surplus(), survey.atlas());
            survey.begin(duty.job(), evaluations * duty.share() / (1 - duty.share()), tuning.spareEvaluations());
            inBlock = true;
        }
        return inBlock;
    }

    private double surplus() {
        // A time limit leaves the length unknown, and a budget in iterations asks for the paper's own schedule.
        if (settings.maxTime().isPresent() || budget.inIterations()) {
            return 0;
        }
        double coldIterations = budget.planned() / BlockSize.price(settings, ladders.plan(), budget);
        // A round that ends in a new ladder needs only a sample of each level.
        return tuning.warmUp().awaits(WarmUp.Decision.SETTLE) && settings.preset() == Preset.AUTO
                ? coldIterations * tuning.warmUp().roundLength() / STATES_A_ROUND
                : coldIterations / (sizes.historyCap() / 4.0);
    }

    private void endBlock() {
        inBlock = false;
        List<List<LevelChain.Report<S>>> reports = ladders.end(budget);
        survey.end(tuning.warmUp().awaits(WarmUp.Decision.CHART), reports, replicates, budget);
        Point<S> highest = reports.get(0).get(0).highest();
        for (int replicate = 0; replicate < reports.size(); replicate++) {
            replicates.get(replicate).record(reports.get(replicate).get(0));
            for (LevelChain.Report<S> report : reports.get(replicate)) {
                highest = report.highest().logTarget() > highest.logTarget() ? report.highest() : highest;
            }
        }
        spotCheck.afterBlock(meter, setup.parts(), ladders.chains(), highest, budget.evaluations());
        budget.charge(meter);
    }

    /** Returns whether a precision is asked for and a check, if one is due, finds it reached. */
    private boolean precise() {
        if (settings.precision().isEmpty() || warmingUp()) {
            return false;
        }
        if (nextPrecisionCheck == 0) {
            nextPrecisionCheck = budget.spent() + budget.spent() / 3 + 1;
        }
        if (budget.spent() < nextPrecisionCheck) {
            return false;
        }
        if (precision() <= settings.precision().get()) {
            return true;
        }
        nextPrecisionCheck = (long) (CHECK_GROWTH * budget.spent());
        return false;
    }

    private double precision() {
        return new Means(setup.parts().target(), replicates, survey.atlas()).precision();
    }

    @Override
    public long evaluations() {
        return budget.evaluations();
    }

    @Override
    public double progress() {
        if (ending.finished()) {
            return 1;
        }
        // With a precision the end is not known, and the bar closes in on it.
        double spent = (double) budget.spent();
        double byBudget = Math.max(
                spent / budget.limit(), settings.precision().isPresent() ? spent / (spent + budget.planned()) : 0);
        return Math.min(1, Math.max(byBudget, budget.timeUsed()));
    }

    @Override
    public boolean warmingUp() {
        return !tuning.warmUp().over();
    }

    @Override
    public Result result() {
        Estimates estimates = Estimates.of(setup.parts().target(), replicates, ladders.logs(), survey.atlas());
        List<Warning> warnings = new ArrayList<>(ending.warnings(settings, this::precision));
        warnings.addAll(survey.warnings());
        warnings.addAll(estimates.warnings());
        budget.nanWarning().ifPresent(warnings::add);
        if (starts.searched()) {
            warnings.add(
                    new Warning("start-moved", "The start had zero density, so a valid one was searched for.", false));
        }
        Map<String, Object> record = SettingsRecord.inForce(setup, sizes, budget, ladders, tuning.evaluations());
        return new RunResult(settings.seed(), record, budget.evaluations(), ending.finished(), warnings, estimates);
    }

    @Override
    public byte[] save() {
        if (ending == Ending.FAILED) {
            throw new IllegalStateException("a run that has failed cannot be saved");
        }
        return Wire.toBytes(this, (run, out) -> {
            Snapshot.writeHead(setup, sizes, starts, out);
            save(out);
        });
    }

    private List<Stateful> members() {
        List<Stateful> members = new ArrayList<>(List.of(meter, budget, ladders, survey, tuning, spotCheck));
        members.addAll(replicates);
        return members;
    }

    @Override
    public void save(DataOutput out) throws IOException {
        for (Stateful member : members()) {
            member.save(out);
        }
        out.writeBoolean(inBlock);
        out.writeLong(nextPrecisionCheck);
    }

    @Override
    public void restore(DataInput in) throws IOException {
        for (Stateful member : members()) {
            member.restore(in);
        }
        inBlock = in.readBoolean();
        nextPrecisionCheck = in.readLong();
        ladders.chains().forEach(chain -> chain.use(survey.atlas()));
        survey.tasks().forEach(task -> task.use(survey.atlas()));
    }

    @Override
    public void close() {
        scheduler.close();
    }
}
