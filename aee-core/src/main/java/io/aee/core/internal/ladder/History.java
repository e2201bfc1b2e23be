package io.aee.core.internal.ladder;

import io.aee.api.Codec;
import io.aee.api.Point;
import io.aee.api.RingBounds;
import io.aee.api.RingStrategy;
import io.aee.api.SelectionFunction;
import io.aee.api.Stateful;
import io.aee.core.internal.state.Excerpt;
import io.aee.core.internal.state.Thinned;
import io.aee.core.internal.state.Wire;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.BitSet;
import java.util.List;
import java.util.random.RandomGenerator;

/**
 * The past of the next hotter level: the paper's θ<sub>n</sub>, evenly thinned once it reaches its cap.
 *
 * <p>New points are filed under the current bounds. The bounds move, and the points are filed afresh, only between
 * blocks and only when the observations have grown by a fraction, so the cost for each point is constant and the
 * adaptation diminishes.
 *
 * <p>A history may remember only the latest share of its chain's past. One that remembers all of it proposes the early
 * states again and again, which multiplies the variance anew on every level.
 */
final class History<S> implements Stateful {
    /** Below this many observations refiling costs next to nothing, and the bounds move on every 1/16 of growth. */
    private static final int SMALL = 512;

    /** A history that forgets still keeps so many states, enough to fill its rings. */
    private static final int FEWEST_KEPT = 64;

    /** That share of growth, which soon corrects bounds that were set from a few states. */
    private static final double SMALL_GROWTH = 1 / 16.0;

    private final double memory;
    private final Thinned<Point<S>> points;
    private final RingBounds strategy;
    private final boolean mergesEmptyRings;
    private final SelectionFunction selection;
    private RingIndex<S> rings;
    private long observed;
    private long nextMove = 1;

    History(
            int cap,
            double memory,
            Codec<Point<S>> codec,
            RingStrategy strategy,
            int ringCount,
            SelectionFunction selection) {
        this.memory = memory;
        this.points = new Thinned<>(cap, codec);
        this.strategy = strategy.newBounds(ringCount);
        this.mergesEmptyRings = strategy.adaptive();
        this.selection = selection;
        this.rings = new RingIndex<>(new double[0], selection);
    }

    RingIndex<S> rings() {
        return rings;
    }

    Point<S> draw(RandomGenerator random) {
        return points.items().get(random.nextInt(points.items().size()));
    }

    long stride() {
        return points.stride();
    }

    void extend(Excerpt<Point<S>> excerpt) {
        int filed = points.items().size();
        long stride = points.stride();
        points.extend(excerpt, this::observe);
        if (observed >= nextMove || points.stride() != stride) {
            nextMove = observed + 1 + (long) (observed * (observed < SMALL ? SMALL_GROWTH : memory / 2));
            points.keepLatest(memory, FEWEST_KEPT);
            refile(selection.selective() && observed > 0 ? nextBounds() : new double[0]);
        } else {
            fileFrom(filed);
        }
    }

    private Point<S> observe(Point<S> point) {
        if (inSupport(point)) {
            strategy.observe(point.energy());
            observed++;
        }
        return point;
    }

    /** A level that draws from the reference also visits states that the target rules out. */
    private static boolean inSupport(Point<?> point) {
        return point.logTarget() > Double.NEGATIVE_INFINITY;
    }

    private double[] nextBounds() {
        double[] bounds = RingIndex.checked(strategy.bounds());
        return mergesEmptyRings ? withoutEmptyRings(bounds) : bounds;
    }

    /** Keeps the lower bound of each occupied ring but the lowest. */
    private double[] withoutEmptyRings(double[] bounds) {
        BitSet occupied = new BitSet();
        int missing = bounds.length + 1;
        List<Point<S>> items = points.items();
        for (int i = items.size() - 1; i >= 0 && missing > 0; i--) {
            int ring = RingIndex.home(bounds, items.get(i).energy());
            if (inSupport(items.get(i)) && !occupied.get(ring)) {
                occupied.set(ring);
                missing--;
            }
        }
        return occupied.stream().skip(1).mapToDouble(ring -> bounds[ring - 1]).toArray();
    }

    private void refile(double[] bounds) {
        rings = new RingIndex<>(bounds, selection);
        fileFrom(0);
    }

    private void fileFrom(int first) {
        List<Point<S>> items = points.items();
        for (int i = first; i < items.size(); i++) {
            if (inSupport(items.get(i))) {
                rings.add(items.get(i));
            }
        }
    }

    @Override
    public void save(DataOutput out) throws IOException {
        points.save(out);
        Wire.writePlugin(strategy, out);
        out.writeLong(observed);
        out.writeLong(nextMove);
        Codec.DOUBLES.write(rings.bounds(), out);
    }

    @Override
    public void restore(DataInput in) throws IOException {
        points.restore(in);
        Wire.readPlugin(strategy, in);
        observed = in.readLong();
        nextMove = in.readLong();
        refile(Codec.DOUBLES.read(in));
    }
}
