package io.aee.core.internal.ladder;

import io.aee.api.BadInputException;
import io.aee.api.Evaluator;
import io.aee.api.Point;
import io.aee.api.Reference;
import io.aee.api.Target;
import io.aee.core.SamplingException;
import io.aee.core.internal.parallel.Abandoned;
import io.aee.core.internal.parallel.Dispatcher;
import io.aee.core.internal.parallel.Outcome;
import io.aee.core.internal.state.RandomStream;
import io.aee.core.internal.state.Versioned;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The only caller of the target: it counts evaluations, and deals with values that are no density. */
public class EvaluationCounter<S> implements Evaluator<S>, Versioned {

    final Parts<S> parts;
    final RandomStream random;
    private final String place;
    private final ModelFaults<S> faults;
    private Parts.ThreadTarget<S> model;
    private @Nullable Reference<S> substitute;
    private @Nullable BooleanSupplier stop;
    private boolean exploring;
    private long evaluations;

    /** What was evaluated since the last reading: the NaNs near the mass, and the failures far from it. */
    public record Totals(long evaluations, Incidents nans, Incidents failures) {}

    /** Makes a counter. Messages say that a failure happened {@code place}, such as "at level 2". */
    public EvaluationCounter(Parts<S> parts, RandomStream random, String place) {
        this.parts = parts;
        this.random = random;
        this.place = place;
        this.faults = new ModelFaults<>(parts, place);
        this.model = parts.model();
    }

    /** Declares that the states may lie far from the mass, so that one at which the model fails has zero density. */
    public final EvaluationCounter<S> exploring() {
        exploring = true;
        return this;
    }

    /** Has the work {@link Abandoned} once this is true. */
    public final void stopWhen(BooleanSupplier condition) {
        stop = condition;
    }

    /** Uses this reference in place of the target's own. */
    final void temperTowards(@Nullable Reference<S> reference) {
        substitute = reference;
    }

    /** Returns whether a state lies near the mass, where a failure of the model must not be passed over. */
    boolean nearMass(S state) {
        return !exploring;
    }

    /** Takes up the calling thread's target. */
    final void bind() {
        model = parts.model();
    }

    /** Does some work with the calling thread's target, and says where it was if it fails. */
    public final void guarded(Runnable work) {
        try {
            bind();
            work.run();
        } catch (SamplingException | Abandoned e) {
            throw e;
        } catch (RuntimeException | StackOverflowError | AssertionError | LinkageError e) {
            throw new SamplingException("a plugin failed " + place + ": " + e, e, null);
        }
    }

    @Override
    public final Target<S> target() {
        return model.target();
    }

    @Override
    public final RandomGenerator random() {
        return random;
    }

    @Override
    public final void checkStop() {
        if (stop != null && stop.getAsBoolean()) {
            throw new Abandoned();
        }
    }

    @Override
    public final Point<S> evaluate(S state) {
        if (!parts.dispatcher().gathers()) {
            return evaluate(state, model.logDensity());
        }
        checkStop();
        return recorded(state, parts.dispatcher().evaluate(List.of(state)).get(0));
    }

    @Override
    public final Point<S> evaluate(S state, ToDoubleFunction<S> logDensity) {
        checkStop();
        Dispatcher<S> dispatcher = parts.dispatcher();
        boolean timed = dispatcher.times(evaluations);
        long began = 0;
        if (timed) {
            dispatcher.checkStop();
            began = System.nanoTime();
        }
        double logTarget;
        try {
            logTarget = logDensity.applyAsDouble(state);
        } catch (RuntimeException | StackOverflowError | AssertionError | LinkageError e) {
            return threw(e, state, logDensity);
        }
        if (timed) {
            dispatcher.timed(System.nanoTime() - began);
        }
        return evaluated(state, logTarget);
    }

    @Override
    public final List<Point<S>> evaluateAll(List<S> states) {
        List<Point<S>> points = new ArrayList<>(states.size());
        if (!parts.dispatcher().batches()) {
            states.forEach(state -> points.add(evaluateIfAllowed(state)));
            return points;
        }
        checkStop();
        Iterator<@Nullable Outcome> outcomes = parts.dispatcher()
                .evaluate(states.stream().filter(model.target()::allows).toList())
                .iterator();
        states.forEach(
                state -> points.add(model.target().allows(state) ? recorded(state, outcomes.next()) : zero(state)));
        return points;
    }

    @Override
    public final <T> List<T> inParallel(List<? extends Function<Evaluator<S>, T>> jobs) {
        List<EvaluationCounter<S>> branches =
                Stream.generate(this::branch).limit(jobs.size()).toList();
        List<T> results = new ArrayList<>(Collections.nCopies(jobs.size(), null));
        parts.dispatcher().forEach(jobs.size(), parts.dispatcher().forks(), i -> {
            branches.get(i).bind();
            results.set(i, jobs.get(i).apply(branches.get(i)));
        });
        for (EvaluationCounter<S> branch : branches) {
            evaluations += branch.evaluations;
            faults.add(branch.faults);
        }
        return results;
    }

    /** Returns a counter like this one for a job on any thread, with a stream of its own. */
    private EvaluationCounter<S> branch() {
        EvaluationCounter<S> parent = this;
        EvaluationCounter<S> branch = new EvaluationCounter<>(parts, new RandomStream(random.nextLong()), place) {
            @Override
            boolean nearMass(S state) {
                synchronized (parent) {
                    return parent.nearMass(state);
                }
            }
        };
        branch.substitute = substitute;
        branch.stop = stop;
        return branch;
    }

    private Point<S> recorded(S state, @Nullable Outcome outcome) {
        if (outcome == null) {
            return evaluate(state, model.logDensity());
        }
        Throwable failure = outcome.failure();
        return failure == null ? evaluated(state, outcome.logDensity()) : threw(failure, state, model.logDensity());
    }

    private Point<S> threw(Throwable thrown, S state, ToDoubleFunction<S> logDensity) {
        String what = "the target threw " + thrown;
        evaluations++;
        if (thrown instanceof BadInputException
                || thrown instanceof LinkageError
                || (faults.failures().count() == 0 && !nearMass(state) && !failsAgain(state, logDensity))) {
            throw faults.failure(what, state, thrown);
        }
        return failed(what, state, thrown);
    }

    /** A failure that does not recur was not caused by the point, wherever that lies. One in each block is tried. */
    private boolean failsAgain(S state, ToDoubleFunction<S> logDensity) {
        evaluations++;
        return Outcome.of(logDensity, state).failure() != null;
    }

    @Override
    public final Point<S> evaluated(S state, double logTarget) {
        evaluations++;
        double logReference = logReference(state);
        return Double.isFinite(logTarget - logReference) && !Sentinels.certain(logTarget)
                ? new Point<>(state, logTarget, logReference)
                : unusual(state, logTarget, logReference);
    }

    /** Evaluates a state that the target may not allow, and gives it zero density if so. */
    public final Point<S> evaluateIfAllowed(S state) {
        return model.target().allows(state) ? evaluate(state) : zero(state);
    }

    final double logReference(S state) {
        Reference<S> reference = referenceInUse();
        return reference == null ? 0 : reference.logDensity(state);
    }

    final Point<S> drawFromReference() {
        return evaluateIfAllowed(Objects.requireNonNull(referenceInUse()).draw(random));
    }

    final @Nullable Reference<S> referenceInUse() {
        return substitute == null ? model.reference() : substitute;
    }

    private Point<S> unusual(S state, double logTarget, double logReference) {
        if (logTarget == Double.POSITIVE_INFINITY) {
            return failed("the target's log density is +Infinity", state, null);
        }
        if (Double.isNaN(logTarget)) {
            if (nearMass(state)) {
                faults.noteNan(state);
            }
        } else if (Sentinels.certain(logTarget)) {
            faults.noteSentinel(logTarget);
        } else if (substitute == null && !faults.extreme(state)) {
            throw faults.failure(
                    "the reference must be positive and finite wherever the target is, but its log density is "
                            + logReference,
                    state,
                    null);
        }
        return zero(state);
    }

    private Point<S> failed(String what, S state, @Nullable Throwable cause) {
        if (nearMass(state)) {
            throw faults.failure(what, state, cause);
        }
        faults.noteFailure(what, state, cause);
        return zero(state);
    }

    private Point<S> zero(S state) {
        return new Point<>(state, Double.NEGATIVE_INFINITY, 0);
    }

    /** Returns the failures that were passed over since the last reading. */
    public final long failures() {
        return faults.failures().count();
    }

    /** Returns the first failure that was passed over, for a caller that finds no valid state at all. */
    public final Optional<SamplingException> firstFailure() {
        return faults.firstFailure();
    }

    /** Returns the latest finite log density that was taken for zero density, or NaN. */
    public final double sentinel() {
        return faults.sentinel();
    }

    /** Returns the evaluations since the last reading. */
    public final long sinceLastRead() {
        return evaluations;
    }

    /** Returns the counts, and starts them again. */
    public final Totals read() {
        Totals totals = new Totals(evaluations, faults.nans(), faults.failures());
        evaluations = 0;
        faults.restartCounts();
        return totals;
    }

    /** Version 2 counts failures. */
    @Override
    public int version() {
        return 2;
    }

    @Override
    public void save(DataOutput out) throws IOException {
        random.save(out);
        out.writeLong(evaluations);
        faults.nans().save(out);
        faults.failures().save(out);
    }

    @Override
    public void restore(DataInput in, int version) throws IOException {
        random.restore(in);
        evaluations = in.readLong();
        faults.nans().restore(in);
        if (version > 1) {
            faults.failures().restore(in);
        }
    }
}
