package io.aee.core.internal.run;

import io.aee.api.Warning;
import io.aee.core.Result;
import io.aee.core.Run;
import io.aee.core.SamplingException;
import io.aee.core.Settings;
import io.aee.core.internal.parallel.Abandoned;
import io.aee.core.internal.parallel.Dispatcher;
import io.aee.core.internal.schedule.ClusterScheduler;
import io.aee.core.internal.schedule.Scheduler;
import io.aee.core.internal.schedule.ThreadScheduler;
import io.aee.core.internal.state.Wire;
import io.aee.core.internal.summary.Estimates;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;

/** One run: the loop over blocks. */
final class LadderRun<S> implements Run {
    /** While work cannot pause, the state is saved at most this often, and for at most this share of the time. */
    private static final long FALLBACK_NANOS = 1_000_000_000;

    private static final double FALLBACK_SHARE = 0.02;

    /** With slower evaluations than this, a batch may take too long to be waited for. */
    private static final double SLOW_NANOS = 4e6;

    /** A run that chooses its own length takes at least about this share of the usual budget. */
    private static final double SHORTEST = 0.4;

    /**
     * While the end is not known, the progress shown takes at least one part in so many of the work so far to lie
     * ahead.
     */
    private static final int LEAST_AHEAD = 4;

    private final Setup<S> setup;
    private final Settings settings;
    private final Sizes sizes;
    private final Starts<S> starts;
    private final Dispatcher<S> dispatcher;
    private final Scheduler scheduler;
    private final long began = System.nanoTime();
    private final AtomicBoolean interrupted = new AtomicBoolean();
    private RunState<S> state;
    private Ending ending = Ending.NOT_YET;

    /** The state to go back to if work is abandoned, and when a newer one is due. */
    private byte[] fallback = {};

    private long fallbackDue = began;

    /** The estimates of the blocks so far, once they have been worked out. */
    private @Nullable Estimates estimates;

    LadderRun(Setup<S> given, Sizes sizes, Starts<S> starts) {
        this.settings = given.settings();
        this.dispatcher = new Dispatcher<>(settings.threads(), given.parts()::target, this::abandons);
        this.setup = given.with(given.parts().with(dispatcher));
        this.sizes = sizes;
        this.starts = starts;
        this.scheduler = setup.cluster()
                .<Scheduler>map(cluster -> new ClusterScheduler<>(
                        ShippedCoordinates.sending(setup.parts(), cluster),
                        dispatcher,
                        setup.parts().target(),
                        settings.replicates()))
                .orElseGet(() -> new ThreadScheduler(dispatcher));
        this.state = new RunState<>(setup, sizes, starts, began, interrupted::get);
    }

    RunState<S> state() {
        return state;
    }

    @Override
    public boolean advance() {
        if (ending != Ending.NOT_YET) {
            return false;
        }
        try {
            state.counter.guarded(this::step);
        } catch (Abandoned e) {
            fallBack();
        } catch (SamplingException e) {
            ending = Ending.FAILED;
            throw new SamplingException(String.valueOf(e.getMessage()), e.getCause(), partialResult());
        }
        interrupted.set(false);
        if (ending == Ending.NOT_YET && state.budget.timeUsed() >= 1) {
            ending = Ending.TIME;
        }
        setup.listeners().forEach(listener -> listener.blockDone(this));
        return ending == Ending.NOT_YET;
    }

    @Override
    public void interrupt() {
        interrupted.set(true);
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
        estimates = null;
        keepFallback();
        if (!state.inBlock() && !beginBlock()) {
            return;
        }
        Attempt<S> attempt = state.attempt();
        if (scheduler.run(attempt.tasks())) {
            state.inBlock(false);
            state.spotCheck.afterBlock(
                    state.counter,
                    setup.parts(),
                    attempt.ladders.chains(),
                    attempt.endBlock(),
                    state.budget.evaluations());
            state.budget.charge(state.counter);
            if (!warmingUp()) {
                state.boundsProbe.once(
                        setup.parts(), attempt.ladders.coldStates().get(0), state.budget);
            }
        }
    }

    private boolean slow() {
        return dispatcher.nanosPerCall() > SLOW_NANOS;
    }

    /** A slow batch is given up when the run is told to stop. */
    private boolean abandons() {
        return slow() && fallback.length > 0 && (interrupted.get() || state.budget.timeUsed() >= 1);
    }

    private void keepFallback() {
        long now = System.nanoTime();
        if (!state.attempt().surveying() && !slow()) {
            fallback = new byte[0];
        } else if (fallback.length == 0 || now - fallbackDue >= 0) {
            fallback = Wire.toBytes(state, RunState::save);
            fallbackDue = now + Math.max(FALLBACK_NANOS, (long) ((System.nanoTime() - now) / FALLBACK_SHARE));
        }
    }

    private void fallBack() {
        state = Wire.fromBytes(fallback, in -> {
            RunState<S> earlier = new RunState<>(setup, sizes, starts, began, interrupted::get);
            earlier.restore(in);
            return earlier;
        });
    }

    private boolean beginBlock() {
        state.attempt().tuning.decide(state.attempt().ladders);
        Goal.NextStep next = warmingUp() ? Goal.NextStep.GO_ON : state.goal.next(this::precision, this::findings);
        if (next == Goal.NextStep.STOP) {
            ending = Ending.PRECISION;
            return false;
        }
        estimates = null;
        if (next == Goal.NextStep.WARM_UP_AGAIN) {
            state.warmUpAgain();
            return false;
        }
        state.inBlock(state.attempt().beginBlock());
        ending = state.inBlock() ? ending : Ending.BUDGET;
        return state.inBlock();
    }

    private double precision() {
        // The weights' tail widens the intervals further, but takes far longer to work out.
        double rough = state.attempt().means().precision();
        return rough <= settings.precision().orElse(Goal.PRECISION)
                ? estimates().precision()
                : rough;
    }

    private Estimates estimates() {
        if (estimates == null) {
            estimates = state.attempt().estimates();
        }
        return estimates;
    }

    /** Returns the warnings, but for those about how the run ended. */
    private List<Warning> findings() {
        List<Warning> warnings =
                new ArrayList<>(starts.warnings(state.attempt().ladders.coldStates()));
        warnings.addAll(state.attempt().warnings());
        warnings.addAll(estimates().warnings());
        state.boundsProbe.warning().ifPresent(warnings::add);
        warnings.addAll(state.budget.warnings());
        if (state.repeatsSimulations) {
            warnings.add(new Warning(
                    "repeated-simulations",
                    "An earlier release began this run, and simulated the same numbers whenever the chain came back to a"
                            + " state. The means of the simulated quantities include those. Start a new run.",
                    true));
        }
        if (state.goal.attempt() > 0) {
            warnings.add(new Warning(
                    "warm-up-repeated",
                    "The first warm-up proved too short, so a longer one was made, and the draws before it were left out.",
                    false));
        }
        return warnings;
    }

    @Override
    public long evaluations() {
        return state.budget.evaluations();
    }

    @Override
    public double progress() {
        if (ending.finished()) {
            return 1;
        }
        // With a precision the end is not known, and the bar closes in on it.
        Budget budget = state.budget;
        long unrecorded = budget.inIterations() ? 0 : state.attempt().unrecorded();
        double spent = (double) budget.spent() + unrecorded;
        double ahead = Math.max(SHORTEST * budget.planned() - budget.spentOfPlan() - unrecorded, spent / LEAST_AHEAD);
        boolean open = settings.precision().isPresent() || Goal.automatic(settings);
        double byBudget = Math.max(spent / budget.limit(), open ? spent / (spent + ahead) : 0);
        return Math.min(1, Math.max(byBudget, budget.timeUsed()));
    }

    @Override
    public boolean warmingUp() {
        return state.attempt().warmingUp();
    }

    @Override
    public List<Warning> earlyWarnings() {
        // What a kernel says later on, such as that it has had too few steps, may yet pass.
        return warmingUp() ? state.attempt().kernelWarnings() : List.of();
    }

    @Override
    public Result result() {
        List<Warning> warnings = new ArrayList<>(ending.warnings(settings, this::precision));
        for (Warning warning : findings()) {
            warnings.add(state.goal.mayRepeat() ? warning : Goal.withoutRepeat(warning));
        }
        warnings.addAll(setup.provenance().warnings().get());
        setup.cluster().ifPresent(cluster -> warnings.addAll(cluster.warnings()));
        Attempt<S> attempt = state.attempt();
        Map<String, Object> record =
                SettingsRecord.inForce(setup, sizes, state.budget, attempt.ladders, attempt.tuning.evaluations());
        return new RunResult(
                settings.seed(),
                record,
                evaluations(),
                ending.finished(),
                warnings,
                attempt.survey.count(),
                estimates());
    }

    @Override
    public byte[] save() {
        if (ending == Ending.FAILED) {
            throw new IllegalStateException("a run that has failed cannot be saved");
        }
        return Wire.toBytes(state, (saved, out) -> Snapshot.write(setup, sizes, starts, saved, out));
    }

    @Override
    public void close() {
        dispatcher.close();
    }
}
