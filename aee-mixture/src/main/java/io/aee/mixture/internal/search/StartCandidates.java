package io.aee.mixture.internal.search;

import io.aee.api.Stateful;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * Points that may be worth an ascent. An ascent is dear and a look at a point is cheap, so the points are sorted into shells
 * by their distance from the nearest known maximum, and each shell keeps its highest. That assumes nothing about the known
 * modes' tails.
 */
final class StartCandidates implements Stateful {
    /** The log of the factor by which the squared distance grows from one shell to the next. */
    private static final double THICKNESS = 0.2;

    /** Points further out than this shell share it. */
    private static final int LAST_SHELL = 100;

    /** The highest point of a shell, and how many points it was chosen from. */
    private record Best(EvaluatedPoint point, long rivals) {
        Best or(Best other) {
            return new Best(other.point.logDensity() > point.logDensity() ? other.point : point, rivals + other.rivals);
        }
    }

    private final FoundModes modes;
    private final Map<Integer, Best> shells = new TreeMap<>();

    StartCandidates(FoundModes modes) {
        this.modes = modes;
    }

    /** Looks at a point. One that a known maximum explains is dropped. */
    void add(EvaluatedPoint point) {
        if (point.inSupport()) {
            add(new Best(point, 1));
        }
    }

    private void add(Best best) {
        KnownBasins.unexplainedDistance(modes.all(), best.point())
                .ifPresent(distance ->
                        shells.merge((int) Math.min(LAST_SHELL, Math.log(distance) / THICKNESS), best, Best::or));
    }

    /** Sorts the points anew, after a maximum has been found. */
    void resort() {
        List<Best> kept = List.copyOf(shells.values());
        shells.clear();
        kept.forEach(this::add);
    }

    /** Removes and returns up to this many points: those that were chosen from the most. */
    List<EvaluatedPoint> take(long most) {
        List<Best> taken = shells.values().stream()
                .sorted(Comparator.comparingLong(best -> -best.rivals()))
                .limit(most)
                .toList();
        shells.values().removeAll(taken);
        return taken.stream().map(Best::point).toList();
    }

    boolean isEmpty() {
        return shells.isEmpty();
    }

    @Override
    public void save(DataOutput out) throws IOException {
        out.writeInt(shells.size());
        for (Map.Entry<Integer, Best> shell : shells.entrySet()) {
            out.writeInt(shell.getKey());
            shell.getValue().point().write(out);
            out.writeLong(shell.getValue().rivals());
        }
    }

    @Override
    public void restore(DataInput in) throws IOException {
        for (int left = in.readInt(); left > 0; left--) {
            shells.put(in.readInt(), new Best(EvaluatedPoint.read(in), in.readLong()));
        }
    }
}
