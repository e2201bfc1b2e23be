package io.aee.core.internal.run;

import io.aee.api.Point;
import io.aee.api.Warning;
import io.aee.core.Result;
import io.aee.core.Run;
import io.aee.core.SamplingException;
import io.aee.core.internal.ladder.EvaluationCounter;
import io.aee.core.internal.ladder.Parts;
import io.aee.core.internal.sharing.SharedMemory;
import io.aee.core.internal.sharing.WriteWatch;
import io.aee.core.internal.state.RandomStream;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A run on several threads whose plugins share memory. Once they are seen to write to it, the run goes back to its last
 * sound state and on with one thread. Draws do not depend on the threads, so they are the ones that it should have had.
 * No result or saved state is given out before the memory has been looked at.
 */
final class GuardedRun<S> implements Run {
    private final Setup<S> setup;
    private final BiFunction<Setup<S>, byte[], Run> resume;
    private volatile Run run;
    private byte[] sound;
    private boolean unchecked;
    private List<Warning> warnings = List.of();

    /** Null once the run has one thread. */
    private @Nullable WriteWatch watch;

    private GuardedRun(Setup<S> setup, Run run, SharedMemory memory, BiFunction<Setup<S>, byte[], Run> resume) {
        this.setup = setup;
        this.run = run;
        this.resume = resume;
        this.sound = run.save();
        this.watch = new WriteWatch(memory);
    }

    /** Opens a run, and guards it if it needs that. Opening evaluates some states, on this thread alone. */
    static <S> Run open(Setup<S> setup, Supplier<LadderRun<S>> opener, BiFunction<Setup<S>, byte[], Run> resume) {
        if (setup.settings().threads() == 1) {
            return opener.get();
        }
        Parts<S> parts = setup.parts();
        SharedMemory memory = parts.sharedMemory();
        LadderRun<S> run = opener.get();
        if (memory.isEmpty()) {
            return run;
        }
        List<Point<S>> states = run.state().engine().sample().ladders.coldStates().stream()
                .limit(setup.settings().replicates())
                .toList();
        Optional<String> written = Optional.empty();
        if (memory.written().isPresent()) {
            // A table that is filled on first use is harmless by now, whereas scratch space is written again.
            memory = parts.sharedMemory();
            written = firstWrite(parts, states, memory);
        }
        if (written.isEmpty()) {
            written = memory.unwatched()
                    .filter(place -> RaceTrial.differs(parts, states))
                    .map(place -> place + ", or to something like it");
        }
        GuardedRun<S> guarded = new GuardedRun<>(setup, run, memory, resume);
        written.ifPresent(guarded::goBack);
        return guarded;
    }

    private static <S> Optional<String> firstWrite(Parts<S> parts, List<Point<S>> points, SharedMemory memory) {
        EvaluationCounter<S> counter = new EvaluationCounter<>(parts, new RandomStream(0), "at the start").exploring();
        for (Point<S> point : points) {
            counter.guarded(() -> {
                counter.evaluateIfAllowed(point.state());
                parts.target().values(point.state());
            });
            Optional<String> written = memory.written();
            if (written.isPresent()) {
                return written;
            }
        }
        return Optional.empty();
    }

    @Override
    public boolean advance() {
        unchecked = true;
        boolean more;
        try {
            more = run.advance();
        } catch (SamplingException e) {
            if (wentBack()) {
                return true;
            }
            throw e;
        }
        boolean due = !more || (watch != null && watch.seen().isPresent());
        return (due && wentBack()) || more;
    }

    /** Looks at the memory, and returns whether the run had to go back. */
    private boolean wentBack() {
        Optional<String> written = watch != null && unchecked ? watch.look() : Optional.empty();
        unchecked = false;
        written.ifPresent(this::goBack);
        return written.isPresent();
    }

    private void goBack(String place) {
        close();
        watch = null;
        warnings = List.of(new Warning(
                "one-thread",
                "The model writes to " + place + ", which all threads share, so the run uses one thread. To use more, "
                        + (place.startsWith("the static ")
                                ? "remove 'static', or make it a local variable."
                                : "make it a local variable, or give each thread an instance of its own, as Aee.of(Model.class) does."),
                false));
        Provenance given = setup.provenance();
        Setup<S> alone = new Setup<>(
                setup.parts(),
                setup.settings().toBuilder().threads(1).build(),
                setup.listeners(),
                setup.cluster(),
                new Provenance(given.options(), () -> withOwn(given.warnings().get())));
        run = resume.apply(alone, sound);
    }

    private List<Warning> withOwn(List<Warning> others) {
        return Stream.concat(others.stream(), warnings.stream()).toList();
    }

    @Override
    public Result result() {
        wentBack();
        return run.result();
    }

    @Override
    public byte[] save() {
        wentBack();
        sound = run.save();
        return sound.clone();
    }

    @Override
    public List<Warning> earlyWarnings() {
        return withOwn(run.earlyWarnings());
    }

    @Override
    public void interrupt() {
        run.interrupt();
    }

    @Override
    public long evaluations() {
        return run.evaluations();
    }

    @Override
    public double progress() {
        return run.progress();
    }

    @Override
    public boolean endInSight() {
        return run.endInSight();
    }

    @Override
    public String phase() {
        return run.phase();
    }

    @Override
    public boolean warmingUp() {
        return run.warmingUp();
    }

    @Override
    public void close() {
        run.close();
        if (watch != null) {
            watch.close();
        }
    }
}
