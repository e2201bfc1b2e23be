package io.aee.kernels.internal.local;

import io.aee.api.Domain;
import io.aee.api.Evaluator;
import io.aee.api.Period;
import io.aee.api.Point;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A level's distribution in the free coordinates of the target's domain. */
final class FreeSpace {
    /** Chains stay within this distance of zero, so that squares and their sums are finite even on an improper level. */
    static final double EDGE = 1e100;

    private final Domain domain;
    private final double[] periods;

    FreeSpace(Domain domain) {
        this.domain = domain;
        this.periods = IntStream.range(0, domain.freeDimension())
                .mapToDouble(i -> domain.period(domain.coordinateOf(i))
                        .map(Period::length)
                        .orElse(EDGE))
                .toArray();
    }

    Domain domain() {
        return domain;
    }

    int dimension() {
        return periods.length;
    }

    /** Returns the longest step that is of any use in a coordinate: its period, if it has one. */
    double longestStep(int coordinate) {
        return periods[coordinate];
    }

    /** Evaluates the state with these free coordinates, which it may keep. Returns null if there is no such state. */
    @Nullable
    Point<double[]> evaluate(Evaluator<double[]> evaluator, double[] free) {
        return withinEdge(free) ? evaluateWithinEdge(evaluator, free) : null;
    }

    /** The same, for coordinates that are known to lie within the {@link #EDGE}. */
    @Nullable
    Point<double[]> evaluateWithinEdge(Evaluator<double[]> evaluator, double[] free) {
        double[] state = stateWithinEdge(free);
        return state == null ? null : evaluator.evaluate(state);
    }

    /** Returns the state with these free coordinates, which it may keep, if there is one. */
    Optional<double[]> stateAt(double[] free) {
        return Optional.ofNullable(withinEdge(free) ? stateWithinEdge(free) : null);
    }

    private double @Nullable [] stateWithinEdge(double[] free) {
        double[] state = domain.fromFree(free);
        // The same array comes back only if nothing is constrained.
        return state == free || domain.contains(state) ? state : null;
    }

    private static boolean withinEdge(double[] free) {
        for (double value : free) {
            if (!(Math.abs(value) <= EDGE)) {
                return false;
            }
        }
        return true;
    }

    /** Returns the log density of a point's free coordinates. */
    double logDensity(@Nullable Point<double[]> point, double beta) {
        return point == null ? Double.NEGATIVE_INFINITY : point.logDensity(beta) + domain.logJacobian(point.state());
    }
}
