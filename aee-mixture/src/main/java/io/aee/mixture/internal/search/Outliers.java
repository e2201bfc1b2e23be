package io.aee.mixture.internal.search;

import io.aee.api.Stateful;
import io.aee.mixture.internal.mixture.Component;
import io.aee.mixture.internal.mixture.Mixture;
import io.aee.mixture.internal.mixture.Responsibilities;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The highest points that lie beyond the reach of every known maximum. Among hundreds of narrow modes this screens far
 * more points than {@link StartCandidates} can afford to, since a point is compared only with the maxima near it.
 */
final class Outliers implements Stateful {
    /** So many are kept: more than a block has the evaluations to start ascents from. */
    private static final int KEPT = 32;

    /** The highest first. */
    private final List<EvaluatedPoint> points = new ArrayList<>();

    private @Nullable Mixture known;
    private @Nullable Responsibilities at;

    /** Starts a block, in which these maxima are known. */
    void know(List<FoundMode.Maximum> maxima) {
        known = maxima.isEmpty()
                ? null
                : new Mixture(maxima.stream()
                        .map(maximum -> Component.gaussian(maximum.shape(), 1))
                        .toList());
        at = known == null ? null : known.newResponsibilities();
    }

    /** Drops the points within reach of a new maximum. */
    void explainBy(FoundMode.Maximum maximum) {
        double reach = Component.gaussian(maximum.shape(), 1).reach();
        points.removeIf(point -> maximum.shape().distance(point.position()) < reach);
    }

    /** Returns the log density that a point must exceed to be kept. */
    double lowest() {
        return points.size() < KEPT
                ? Double.NEGATIVE_INFINITY
                : points.get(KEPT - 1).logDensity();
    }

    void add(EvaluatedPoint point) {
        if (known == null || at == null || !(point.logDensity() > lowest())) {
            return;
        }
        known.evaluate(point.position(), at);
        if (at.count() == 0) {
            points.add(point);
            points.sort(Comparator.comparingDouble(other -> -other.logDensity()));
            points.subList(Math.min(KEPT, points.size()), points.size()).clear();
        }
    }

    boolean isEmpty() {
        return points.isEmpty();
    }

    /** Removes and returns the highest. */
    EvaluatedPoint take() {
        return points.remove(0);
    }

    @Override
    public void save(DataOutput out) throws IOException {
        out.writeInt(points.size());
        for (EvaluatedPoint point : points) {
            point.write(out);
        }
    }

    @Override
    public void restore(DataInput in) throws IOException {
        for (int left = in.readInt(); left > 0; left--) {
            points.add(EvaluatedPoint.read(in));
        }
    }
}
