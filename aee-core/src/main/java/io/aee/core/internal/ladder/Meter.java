package io.aee.core.internal.ladder;

import io.aee.api.Evaluator;
import io.aee.api.Point;
import io.aee.api.Reference;
import io.aee.api.Stateful;
import io.aee.api.Target;
import io.aee.core.SamplingException;
import io.aee.core.internal.state.RandomStream;
import io.aee.core.internal.state.Wire;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Objects;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

/** The one door to the target: it counts evaluations, and deals with values that are no density. */
public class Meter<S> implements Evaluator<S>, Stateful {
    final Parts<S> parts;
    final RandomStream random;
    private final String place;
    private Parts.Model<S> model;
    private long evaluations;
    private long nans;
    private String nanExample = "";

    /** What was evaluated since the last reading, with one state that gave NaN if any did. */
    public record Reading(long evaluations, long nans, String nanExample) {}

    /** Makes a meter. Messages say that a failure happened {@code place}, such as "at level 2". */
    public Meter(Parts<S> parts, RandomStream random, String place) {
        this.parts = parts;
        this.random = random;
        this.place = place;
        this.model = parts.model();
    }

    /** Does some work with the calling thread's target, and says where it was if it fails. */
    public final void guarded(Runnable work) {
        try {
            model = parts.model();
            work.run();
        } catch (SamplingException e) {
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
    public final Point<S> evaluate(S state) {
        double logTarget;
        try {
            logTarget = model.target().logDensity(state);
        } catch (RuntimeException | StackOverflowError | AssertionError | LinkageError e) {
            throw failure("the target threw " + e, state, e);
        }
        return evaluated(state, logTarget);
    }

    @Override
    public final Point<S> evaluated(S state, double logTarget) {
        evaluations++;
        Reference<S> reference = model.reference();
        double logReference = reference == null ? 0 : reference.logDensity(state);
        return Double.isFinite(logTarget - logReference)
                ? new Point<>(state, logTarget, logReference)
                : unusual(state, logTarget, logReference);
    }

    /** Evaluates a state that the target may not allow, and gives it zero density if so. */
    public final Point<S> evaluateIfAllowed(S state) {
        return model.target().allows(state) ? evaluate(state) : new Point<>(state, Double.NEGATIVE_INFINITY, 0);
    }

    final Point<S> drawFromReference() {
        return evaluateIfAllowed(Objects.requireNonNull(model.reference()).draw(random));
    }

    private Point<S> unusual(S state, double logTarget, double logReference) {
        if (logTarget == Double.POSITIVE_INFINITY) {
            throw failure("the target's log density is +Infinity", state, null);
        }
        if (Double.isNaN(logTarget) && nans++ == 0) {
            nanExample = parts.describe(state);
        }
        // Far out, a reference can underflow just before the target does.
        if (logTarget > -1e100) {
            throw failure(
                    "the reference must be positive and finite wherever the target is, but its log density is "
                            + logReference,
                    state,
                    null);
        }
        return new Point<>(state, Double.NEGATIVE_INFINITY, 0);
    }

    private SamplingException failure(String what, S state, @Nullable Throwable cause) {
        // The place ends the first line, since a message may go on with a worker's standard error.
        int end = what.contains("\n") ? what.indexOf('\n') : what.length();
        String where = " at " + parts.describe(state) + ", " + place;
        return new SamplingException(what.substring(0, end) + where + what.substring(end), cause, null);
    }

    /** Returns the counts, and starts them again. */
    public final Reading read() {
        Reading reading = new Reading(evaluations, nans, nanExample);
        evaluations = 0;
        nans = 0;
        nanExample = "";
        return reading;
    }

    @Override
    public void save(DataOutput out) throws IOException {
        random.save(out);
        out.writeLong(evaluations);
        out.writeLong(nans);
        Wire.TEXT.write(nanExample, out);
    }

    @Override
    public void restore(DataInput in) throws IOException {
        random.restore(in);
        evaluations = in.readLong();
        nans = in.readLong();
        nanExample = Wire.TEXT.read(in);
    }
}
