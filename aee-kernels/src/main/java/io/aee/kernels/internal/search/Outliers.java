package io.aee.kernels.internal.search;

import io.aee.api.Stateful;
import io.aee.kernels.internal.mixture.Component;
import io.aee.kernels.internal.mixture.Mixture;
import io.aee.kernels.internal.mixture.Responsibilities;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The highest spots that lie beyond the reach of every known summit. Among hundreds of narrow modes this screens far
 * more spots than {@link Leads} can afford to, since a spot is compared only with the summits near it.
 */
final class Outliers implements Stateful {
    private static final int KEPT = 32;

    /** The highest first. */
    private final List<Spot> spots = new ArrayList<>();

    private @Nullable Mixture known;
    private @Nullable Responsibilities at;

    /** Starts a block, in which these summits are known. */
    void know(List<Hill.Summit> summits) {
        known = summits.isEmpty()
                ? null
                : new Mixture(summits.stream()
                        .map(summit -> Component.gaussian(summit.shape(), 1))
                        .toList());
        at = known == null ? null : known.newResponsibilities();
    }

    /** Drops the spots within reach of a new summit. */
    void explainBy(Hill.Summit summit) {
        double reach = Component.gaussian(summit.shape(), 1).reach();
        spots.removeIf(spot -> summit.shape().distance(spot.point()) < reach);
    }

    /** Returns the height that a spot must exceed to be kept. */
    double lowest() {
        return spots.size() < KEPT
                ? Double.NEGATIVE_INFINITY
                : spots.get(KEPT - 1).height();
    }

    void add(Spot spot) {
        if (known == null || at == null || !(spot.height() > lowest())) {
            return;
        }
        known.evaluate(spot.point(), at);
        if (at.count() == 0) {
            spots.add(spot);
            spots.sort(Comparator.comparingDouble(other -> -other.height()));
            spots.subList(Math.min(KEPT, spots.size()), spots.size()).clear();
        }
    }

    boolean isEmpty() {
        return spots.isEmpty();
    }

    /** Removes and returns the highest. */
    Spot take() {
        return spots.remove(0);
    }

    @Override
    public void save(DataOutput out) throws IOException {
        out.writeInt(spots.size());
        for (Spot spot : spots) {
            spot.write(out);
        }
    }

    @Override
    public void restore(DataInput in) throws IOException {
        for (int left = in.readInt(); left > 0; left--) {
            spots.add(Spot.read(in));
        }
    }
}
