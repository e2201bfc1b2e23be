package io.aee.core.internal.ladder;

import io.aee.api.BadInputException;
import io.aee.api.Evaluator;
import io.aee.api.Point;
import io.aee.api.Reference;
import io.aee.api.Target;
import io.aee.core.SamplingException;
import io.aee.core.internal.state.RandomStream;
import io.aee.core.internal.state.Versioned;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.ToDoubleFunction;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

/** The one door to the target: it counts evaluations, and deals with values that are no density. */
public class Meter<S> implements Evaluator<S>, Versioned {
    /** A quantity beyond this, or nearer to zero than its inverse, is where arithmetic fails through no fault of a model. */
    private static final double EXTREME = 1e100;

    final Parts<S> parts;
    final RandomStream random;
    private final String place;
    private Parts.Model<S> model;
    private @Nullable Reference<S> substitute;
    private @Nullable BooleanSupplier stop;
    private boolean exploring;
    private long evaluations;
    private Incidents nans = new Incidents();
    private Incidents failures = new Incidents();
    private @Nullable SamplingException firstFailure;
    private double sentinel = Double.NaN;

    /** What was evaluated since the last reading: the NaNs near the mass, and the failures far from it. */
    public record Reading(long evaluations, Incidents nans, Incidents failures) {}

    /** Makes a meter. Messages say that a failure happened {@code place}, such as "at level 2". */
    public Meter(Parts<S> parts, RandomStream random, String place) {
        this.parts = parts;
        this.random = random;
        this.place = place;
        this.model = parts.model();
    }

    /** Declares that the states may lie far from the mass, so that one at which the model fails has zero density. */
    public final Meter<S> exploring() {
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
        return evaluate(state, model.logDensity());
    }

    @Override
    public final Point<S> evaluate(S state, ToDoubleFunction<S> logDensity) {
        checkStop();
        double logTarget;
        try {
            logTarget = logDensity.applyAsDouble(state);
        } catch (BadInputException | LinkageError e) {
            throw failure("the target threw " + e, state, e);
        } catch (RuntimeException | StackOverflowError | AssertionError e) {
            evaluations++;
            if (failures.count() == 0 && !nearMass(state) && !failsAgain(state, logDensity)) {
                throw failure("the target threw " + e, state, e);
            }
            return failed("the target threw " + e, state, e);
        }
        return evaluated(state, logTarget);
    }

    /** A failure that does not recur was not caused by the point, wherever that lies. One in each block is tried. */
    private boolean failsAgain(S state, ToDoubleFunction<S> logDensity) {
        evaluations++;
        try {
            double unused = logDensity.applyAsDouble(state);
            return false;
        } catch (RuntimeException | StackOverflowError | AssertionError e) {
            return true;
        }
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
            if (nearMass(state) && !extreme(state)) {
                nans.note(() -> parts.describe(state));
            }
        } else if (Sentinels.certain(logTarget)) {
            sentinel = Double.isFinite(logTarget) ? logTarget : sentinel;
        } else if (substitute == null && !extreme(state)) {
            throw failure(
                    "the reference must be positive and finite wherever the target is, but its log density is "
                            + logReference,
                    state,
                    null);
        }
        return zero(state);
    }

    private Point<S> failed(String what, S state, @Nullable Throwable cause) {
        if (nearMass(state)) {
            throw failure(what, state, cause);
        }
        if (!extreme(state)) {
            failures.note(() -> what.lines().findFirst().orElse("") + " at " + parts.describe(state));
            firstFailure = firstFailure == null ? failure(what, state, cause) : firstFailure;
        }
        return zero(state);
    }

    private Point<S> zero(S state) {
        return new Point<>(state, Double.NEGATIVE_INFINITY, 0);
    }

    private boolean extreme(S state) {
        try {
            return Arrays.stream(target().values(state))
                    .map(Math::abs)
                    .anyMatch(size -> size > EXTREME || (size > 0 && size < 1 / EXTREME));
        } catch (RuntimeException e) {
            return false;
        }
    }

    private SamplingException failure(String what, S state, @Nullable Throwable cause) {
        // The place ends the first line, since a message may go on with a worker's standard error.
        int end = what.contains("\n") ? what.indexOf('\n') : what.length();
        String where = " at " + parts.describe(state) + ", " + place;
        return new SamplingException(what.substring(0, end) + where + what.substring(end), cause, null);
    }

    /** Returns the failures that were passed over since the last reading. */
    public final long failures() {
        return failures.count();
    }

    /** Returns the first failure that was passed over, for a caller that finds no valid state at all. */
    public final Optional<SamplingException> firstFailure() {
        return Optional.ofNullable(firstFailure);
    }

    /** Returns the latest finite log density that was taken for zero density, or NaN. */
    public final double sentinel() {
        return sentinel;
    }

    /** Returns the evaluations since the last reading. */
    public final long unread() {
        return evaluations;
    }

    /** Returns the counts, and starts them again. */
    public final Reading read() {
        Reading reading = new Reading(evaluations, nans, failures);
        evaluations = 0;
        nans = new Incidents();
        failures = new Incidents();
        return reading;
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
        nans.save(out);
        failures.save(out);
    }

    @Override
    public void restore(DataInput in, int version) throws IOException {
        random.restore(in);
        evaluations = in.readLong();
        nans.restore(in);
        if (version > 1) {
            failures.restore(in);
        }
    }
}
