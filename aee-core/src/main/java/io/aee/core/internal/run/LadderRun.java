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
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;

/** One run: the loop over blocks. */
final class LadderRun<S> implements Run {
    /** While work cannot pause, the state is saved at most this often, and for at most this share of the time. */
    private static final long FALLBACK_NANOS = 1_000_000_000;

    private static final double FALLBACK_SHARE = 0.02;

    /** With slower evaluations than this, a batch may take too long to be waited for. */
    private static final double SLOW_NANOS = 4e6;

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
        keepFallback();
        if (!state.inBlock && !beginBlock()) {
            return;
        }
        // The decisions may have begun another round.
        keepFallback();
        Engine<S> engine = state.engine();
        if (scheduler.run(engine.tasks())) {
            state.inBlock = false;
            Ladders<S> ladders = engine.sample().ladders;
            state.spotCheck.afterBlock(
                    state.counter, setup.parts(), ladders.chains(), engine.endBlock(), state.budget.evaluations());
            state.budget.charge(state.counter);
            if (!warmingUp()) {
                state.boundsProbe.once(setup.parts(), ladders.coldStates().get(0), state.budget);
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
        if (!state.engine().surveying() && !slow()) {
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
        if (!state.engine().decide()) {
            ending = Ending.PRECISION;
            return false;
        }
        state.inBlock = state.engine().beginBlock();
        ending = state.inBlock ? ending : Ending.BUDGET;
        return state.inBlock;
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
        Budget budget = state.budget;
        double spent = (double) budget.spent()
                + (budget.inIterations() ? 0 : state.engine().unrecorded());
        OptionalLong ahead = budget.open() ? state.engine().ahead() : OptionalLong.empty();
        double byPrecision = ahead.isPresent() ? spent / Math.max(1, spent + ahead.getAsLong()) : 0;
        return Math.min(1, Math.max(Math.max(spent / budget.limit(), byPrecision), budget.timeUsed()));
    }

    @Override
    public boolean endInSight() {
        return ending.finished()
                || !state.budget.open()
                || state.engine().ahead().isPresent();
    }

    @Override
    public String phase() {
        Rounds rounds = state.engine().rounds;
        String stage = switch (rounds.stage()) {
            case EXPLORE -> state.engine().survey.exists() ? "searching" : "warm-up";
            case FIT -> state.engine().survey.exists() ? "fitting" : "warm-up";
            case TRIAL, SETTLE -> "warm-up";
            case WEIGH -> "sampling";
        };
        return rounds.round().number() == 1
                ? stage
                : stage + " (round " + rounds.round().number() + ")";
    }

    @Override
    public boolean warmingUp() {
        return !state.engine().sample().recording();
    }

    @Override
    public List<Warning> earlyWarnings() {
        // What a kernel says later on, such as that it has had too few steps, may yet pass.
        return warmingUp() ? state.engine().sample().kernelWarnings() : List.of();
    }

    @Override
    public Result result() {
        Engine<S> engine = state.engine();
        Sample<S> sample = engine.best();
        List<Warning> warnings = new ArrayList<>(
                ending.warnings(settings, () -> sample.estimates().precision()));
        for (Warning warning : state.findings()) {
            warnings.add(engine.judge.allowsRounds() ? warning : Remedy.withoutRounds(warning));
        }
        warnings.addAll(setup.provenance().warnings().get());
        setup.cluster().ifPresent(cluster -> warnings.addAll(cluster.warnings()));
        return new RunResult(
                settings.seed(),
                SettingsRecord.inForce(
                        setup,
                        sizes,
                        state.budget,
                        sample,
                        engine.rounds.round().number()),
                evaluations(),
                ending.finished(),
                warnings,
                engine.survey.count(),
                sample.estimates());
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
