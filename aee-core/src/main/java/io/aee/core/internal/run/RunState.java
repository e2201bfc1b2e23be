package io.aee.core.internal.run;

import io.aee.api.Warning;
import io.aee.core.Settings;
import io.aee.core.internal.ladder.EvaluationCounter;
import io.aee.core.internal.state.RandomStream;
import io.aee.core.internal.state.Versioned;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;

/** All that changes in a run, and so all that a checkpoint holds after its head. */
final class RunState<S> {
    final EvaluationCounter<S> counter;
    final Budget budget;
    final SpotCheck spotCheck = new SpotCheck();
    final BoundsProbe boundsProbe = new BoundsProbe();

    /** Whether an earlier release left sums of simulated quantities that it seeded by a discrete state. */
    boolean repeatsSimulations;

    boolean inBlock;

    private final Starts<S> starts;
    private final Supplier<Engine<S>> engines;
    private Engine<S> engine;

    /** Makes the state of a run that began at this time and has done nothing yet. */
    RunState(Setup<S> setup, Sizes sizes, Starts<S> starts, long began, BooleanSupplier interrupted) {
        Settings settings = setup.settings();
        Budget own = new Budget(settings, sizes.planned(), began);
        this.counter = new EvaluationCounter<>(
                setup.parts(), new RandomStream(settings.seed(), Streams.DRIVER), "between two blocks");
        this.budget = own;
        this.starts = starts;
        this.engines = () -> new Engine<>(
                setup,
                sizes,
                own,
                starts.points(),
                this::findings,
                () -> interrupted.getAsBoolean() || own.timeUsed() >= 1);
        this.engine = engines.get();
    }

    Engine<S> engine() {
        return engine;
    }

    /** Begins the first round again, within what is left of the budget. */
    void startAfresh() {
        engine = engines.get();
        inBlock = false;
    }

    /** Returns the warnings, but for those about how the run ended. */
    List<Warning> findings() {
        Sample<S> sample = engine.best();
        List<Warning> warnings = new ArrayList<>(starts.warnings(sample.ladders.coldStates()));
        warnings.addAll(engine.survey.warnings());
        warnings.addAll(sample.warnings());
        boundsProbe.warning().ifPresent(warnings::add);
        warnings.addAll(budget.warnings());
        if (repeatsSimulations) {
            warnings.add(new Warning(
                    "repeated-simulations",
                    "An earlier release began this run, and simulated the same numbers whenever the chain came back to a"
                            + " state. The means of the simulated quantities include those. Start a new run.",
                    true));
        }
        if (engine.repeated()) {
            warnings.add(new Warning(
                    "warm-up-repeated",
                    "The larger budget went first to a better fit, and the draws from before that were left out.",
                    false));
        }
        return warnings;
    }

    void save(DataOutput out) throws IOException {
        Versioned.writeAll(List.of(counter, budget, spotCheck, boundsProbe), out);
        engine.save(out);
        out.writeBoolean(inBlock);
        out.writeBoolean(repeatsSimulations);
    }

    void restore(DataInput in) throws IOException {
        Versioned.readAll(List.of(counter, budget, spotCheck, boundsProbe), in);
        engine.restore(in);
        inBlock = in.readBoolean();
        repeatsSimulations = in.readBoolean();
    }
}
