package io.aee.mixture.internal.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Finds the pairs of coordinates that interact, by group testing (Sun, Kirley and Halgamuge 2018). If no coordinate of
 * one range meets any of another in a term of the log density, steps in the two add up exactly; if some do, the ranges
 * are halved. A chain or a hierarchy takes about d log d evaluations, where trying every pair takes d².
 */
final class Interactions {
    /** The share of the pairs beyond which so many tests are not worth making. */
    private static final double MOST_TESTS = 0.1;

    /** A log density is taken to be exact to this share of its size, which allows for a long sum. */
    private static final double ROUNDING = 1e-13;

    /** A step is at least this share of its length, so that its effect stays above rounding. */
    private static final double SHORTEST_STEP = 0.5;

    private final Objective objective;
    private final EvaluatedPoint point;
    private final double[] step;
    private final List<int[]> pairs = new ArrayList<>();
    private long testsLeft;

    private Interactions(Objective objective, EvaluatedPoint point, double[] lengths) {
        this.objective = objective;
        this.point = point;
        // Random lengths, so that two interactions cannot cancel.
        this.step = Arrays.stream(lengths)
                .map(length -> length * objective.random().nextDouble(SHORTEST_STEP, 1))
                .toArray();
        this.testsLeft = (long) (MOST_TESTS * lengths.length * lengths.length / 2);
    }

    /**
     * Returns the pairs, tried over steps of about these lengths; empty if they are many, or a boundary is in the way.
     */
    static Optional<List<int[]>> ifFew(Objective objective, EvaluatedPoint point, double[] lengths) {
        Interactions search = new Interactions(objective, point, lengths);
        return search.within(0, lengths.length) ? Optional.of(search.pairs) : Optional.empty();
    }

    /** The coordinates from one up to another, with how far the objective rises over a step in all of them. */
    private record Range(int from, int to, double rise) {
        int size() {
            return to - from;
        }

        int middle() {
            return (from + to) / 2;
        }
    }

    private Range range(int from, int to) {
        return new Range(from, to, rise(from, to, 0, 0));
    }

    private double rise(int from, int to, int otherFrom, int otherTo) {
        double[] position = point.position().clone();
        IntStream.concat(IntStream.range(from, to), IntStream.range(otherFrom, otherTo))
                .forEach(i -> position[i] += step[i]);
        return objective.at(position).logDensity() - point.logDensity();
    }

    private boolean within(int from, int to) {
        int middle = (from + to) / 2;
        return to - from < 2
                || (between(range(from, middle), range(middle, to)) && within(from, middle) && within(middle, to));
    }

    private boolean between(Range a, Range b) {
        double excess = rise(a.from(), a.to(), b.from(), b.to()) - a.rise() - b.rise();
        if (!Double.isFinite(excess) || --testsLeft < 0) {
            return false;
        }
        if (Math.abs(excess) < ROUNDING * (step.length + Math.abs(point.logDensity()))) {
            return true;
        }
        Range longer = a.size() > b.size() ? a : b;
        Range other = a.size() > b.size() ? b : a;
        return longer.size() == 1
                ? pairs.add(new int[] {a.from(), b.from()})
                : between(range(longer.from(), longer.middle()), other)
                        && between(range(longer.middle(), longer.to()), other);
    }
}
