package io.aee.core.internal.ladder;

import io.aee.core.SamplingException;
import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What went wrong in a model where that could be passed over, and the message for where it could not. */
final class ModelFaults<S> {
    /**
     * A quantity beyond this, or nearer to zero than its inverse, is where arithmetic fails through no fault of a
     * model.
     */
    private static final double EXTREME = 1e100;

    private final Parts<S> parts;
    private final String place;
    private Incidents nans = new Incidents();
    private Incidents failures = new Incidents();
    private @Nullable SamplingException firstFailure;
    private double sentinel = Double.NaN;

    ModelFaults(Parts<S> parts, String place) {
        this.parts = parts;
        this.place = place;
    }

    /** Notes a log density of NaN near the mass. */
    void noteNan(S state) {
        if (!extreme(state)) {
            nans.note(() -> parts.describe(state));
        }
    }

    /** Notes a failure far from the mass. */
    void noteFailure(String what, S state, @Nullable Throwable cause) {
        if (!extreme(state)) {
            failures.note(() -> what.lines().findFirst().orElse("") + " at " + parts.describe(state));
            firstFailure = firstFailure == null ? failure(what, state, cause) : firstFailure;
        }
    }

    /** Notes a log density that stands for zero. */
    void noteSentinel(double logDensity) {
        sentinel = Double.isFinite(logDensity) ? logDensity : sentinel;
    }

    /** Takes in another's, which came later. */
    void add(ModelFaults<S> other) {
        nans.add(other.nans);
        failures.add(other.failures);
        firstFailure = firstFailure == null ? other.firstFailure : firstFailure;
        sentinel = Double.isNaN(other.sentinel) ? sentinel : other.sentinel;
    }

    /** Starts the counts again. */
    void restartCounts() {
        nans = new Incidents();
        failures = new Incidents();
    }

    Incidents nans() {
        return nans;
    }

    Incidents failures() {
        return failures;
    }

    Optional<SamplingException> firstFailure() {
        return Optional.ofNullable(firstFailure);
    }

    double sentinel() {
        return sentinel;
    }

    /** Returns whether a state lies where arithmetic fails. */
    boolean extreme(S state) {
        try {
            return Arrays.stream(parts.target().values(state))
                    .map(Math::abs)
                    .anyMatch(size -> size > EXTREME || (size > 0 && size < 1 / EXTREME));
        } catch (RuntimeException e) {
            return false;
        }
    }

    /** Returns the exception that ends a run, with the state and the place. */
    SamplingException failure(String what, S state, @Nullable Throwable cause) {
        // The place ends the first line, since a message may go on with a worker's standard error.
        int end = what.contains("\n") ? what.indexOf('\n') : what.length();
        String where = " at " + parts.describe(state) + ", " + place;
        return new SamplingException(what.substring(0, end) + where + what.substring(end), cause, null);
    }
}
