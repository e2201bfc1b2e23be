package io.aee.kernels.internal.search;

import io.aee.api.Codec;
import io.aee.api.Stateful;
import io.aee.kernels.internal.mixture.Axes;
import io.aee.kernels.internal.mixture.Categorical;
import io.aee.kernels.internal.mixture.Ellipsoid;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;

/** The distinct modes of one landscape that are known so far. */
public final class Hills implements Stateful {
    /** Beyond this many the lightest are forgotten: every step of the kernel looks at each. */
    private static final int MOST = 400;

    /** A spot this near a summit, in squared standard deviations, and no higher, would climb to it. */
    private static final double CAPTURE = 1;

    /** The hill-valley test tries the way to so many summits, at these parts of it. */
    private static final int SLOPES_TRIED = 4;

    private static final List<Double> SLOPE_PARTS = List.of(0.1, 0.28, 0.5, 0.72);

    /** The summits that a hill keeps in the search, and when a ridge must be traced all the way. */
    private static final int SEARCH_SUMMITS = 8;

    private static final int TRACING_SUMMITS = 64;

    /** So many bulks suffice to start the fit of a funnel. */
    private static final int ENOUGH_BULKS = 4;

    private static final int NEIGHBOURS_TRIED = 2;
    private static final int MOST_ATTEMPTS = 6;

    private final Axes axes;
    private final List<Hill> hills = new ArrayList<>();
    private double[] widths;
    private int mostSummits = SEARCH_SUMMITS;

    /** Starts with none. */
    public Hills(Axes axes) {
        this.axes = axes;
        this.widths = new double[axes.size()];
        Arrays.fill(widths, 1);
    }

    /** Returns the hills, which the caller must not change. */
    public List<Hill> all() {
        return hills;
    }

    /** Returns each hill's share of the mass, by Laplace's estimate. */
    public double[] shares() {
        return Categorical.shares(hills.stream().mapToDouble(Hill::logMass).toArray());
    }

    /** Climbs from a spot, and returns the hill that it lies on, old or new; empty if it found none or the allowance ran out. */
    public Optional<Hill> climb(Landscape land, Spot start, Consumer<Hill.Summit> onNewSummit) {
        return finish(land, ascend(land, start, spot -> Optional.empty()), onNewSummit, spot -> Optional.empty());
    }

    /** Climbs from several points side by side, and then looks at their peaks in turn. */
    public List<Optional<Hill>> climbAll(Landscape land, List<double[]> starts) {
        List<Optional<Climb>> climbs = land.inParallel(
                starts.size(),
                (own, k) -> Optional.of(own.at(starts.get(k)))
                        .filter(Spot::inside)
                        .map(start -> ascend(own, start, spot -> Optional.empty()))
                        .filter(climb -> own.left() > 0));
        return climbs.stream()
                .map(own -> own.flatMap(climb -> finish(land, climb, summit -> {}, spot -> Optional.empty())))
                .toList();
    }

    /** The same, but once a few bulks are known, a climb ends in one instead of running down its funnel once more. */
    Optional<Hill> explore(Landscape land, Spot start, Consumer<Hill.Summit> onNewSummit) {
        List<Hill> bulks = hills.stream()
                .filter(hill -> hill.kind() == Hill.Kind.BULK || hill.kind() == Hill.Kind.TYPICAL)
                .toList();
        Function<Spot, Optional<Hill>> shortcut = spot -> bulks.size() < ENOUGH_BULKS
                ? Optional.empty()
                : bulks.stream()
                        .filter(bulk -> bulk.top().shape().distance(spot.point()) < 2 * axes.size())
                        .findFirst();
        return finish(land, ascend(land, start, shortcut), onNewSummit, shortcut);
    }

    /** Runs a climb, and changes nothing here. */
    private Climb ascend(Landscape land, Spot from, Function<Spot, Optional<Hill>> shortcut) {
        Climb climb = new Climb(land, from, widths);
        climb.run(spot -> capturing(spot).isPresent() || shortcut.apply(spot).isPresent());
        return climb;
    }

    private Optional<Hill> finish(
            Landscape land, Climb first, Consumer<Hill.Summit> onNewSummit, Function<Spot, Optional<Hill>> shortcut) {
        Climb climb = first;
        for (int attempt = 1; ; attempt++) {
            Spot peak = climb.spot();
            Optional<Hill> known = capturing(peak).or(() -> shortcut.apply(peak));
            if (known.isPresent() || land.left() <= 0) {
                return known;
            }
            Optional<Bulk> bulk = Bulk.of(land, climb, peak);
            if (bulk.isPresent()) {
                return keep(land, bulk.get(), onNewSummit);
            }
            if (!land.resolves(peak.point(), climb.widths())) {
                return Optional.empty();
            }
            known = joined(land, peak, climb.widths());
            if (known.isPresent() && !known.get().wants(peak.height(), mostSummits)) {
                return known;
            }
            Gauge.Outline outline = Gauge.outline(land, peak, climb.widths());
            if (land.left() <= 0) {
                return known;
            }
            // On a thin, curved ridge a climb can stall where only the principal axes show the way on.
            Spot from = outline.highest();
            boolean stalled = from.height() >= peak.height() + Climb.SETTLED;
            if (stalled
                    && known.isPresent()
                    && peak.height() < known.get().top().height()) {
                return known;
            }
            if (!stalled || known.isPresent() || attempt == MOST_ATTEMPTS) {
                Hill.Summit summit = new Hill.Summit(outline.shape(), peak.height());
                widths = outline.shape().widths();
                onNewSummit.accept(summit);
                return Optional.of(keep(known, stalled ? Hill.Kind.BULK : Hill.Kind.PEAK, summit, outline.flat()));
            }
            climb = ascend(land, from, shortcut);
        }
    }

    /** Takes a spot that is known to lie in the mass as a bulk, without climbing. */
    Optional<Hill> settle(Landscape land, Spot spot, Consumer<Hill.Summit> onNewSummit) {
        Hill.Summit summit = new Hill.Summit(Gauge.shapeAt(land, spot, widths), spot.height());
        if (land.left() <= 0) {
            return Optional.empty();
        }
        onNewSummit.accept(summit);
        return Optional.of(keep(Optional.empty(), Hill.Kind.TYPICAL, summit, new BitSet()));
    }

    /** Takes in another's hill, and returns the own one that it is. Only seeking ridges costs evaluations. */
    public Hill adopt(Landscape land, Hill other, boolean seekRidges) {
        Optional<Hill> known = capturing(other.top().spot());
        if (known.isEmpty() && seekRidges && other.kind() == Hill.Kind.PEAK) {
            known = joined(land, other.top().spot(), other.top().shape().widths());
        }
        for (Hill.Summit summit : other.summits()) {
            if (known.isEmpty()
                    || (known.get().wants(summit.height(), mostSummits)
                            && capturing(summit.spot()).isEmpty())) {
                known = Optional.of(keep(known, other.kind(), summit, other.flat()));
            }
        }
        return known.orElseThrow();
    }

    /**
     * The hill-valley test (Ursem 1999): returns whether the landscape rises all the way from a spot to one of the
     * nearest summits. It costs a few evaluations, where a climb costs hundreds.
     */
    boolean onKnownSlope(Landscape land, Spot spot) {
        record Near(Spot summit, double distance) {}
        return hills.stream()
                .flatMap(hill -> hill.summits().stream())
                .map(summit -> new Near(summit.spot(), summit.shape().distance(spot.point())))
                .sorted(Comparator.comparingDouble(Near::distance))
                .limit(SLOPES_TRIED)
                .anyMatch(near -> rises(land, spot, near.summit()));
    }

    private boolean rises(Landscape land, Spot from, Spot summit) {
        double[] chord = axes.offset(summit.point(), from.point());
        double height = from.height();
        // Most ways that fail do so at the first step.
        for (List<Double> parts : List.of(SLOPE_PARTS.subList(0, 1), SLOPE_PARTS.subList(1, SLOPE_PARTS.size()))) {
            for (Spot next : land.at(parts.size(), k -> Axes.along(from.point(), parts.get(k), chord))) {
                if (!(next.height() > height)) {
                    return false;
                }
                height = next.height();
            }
        }
        return true;
    }

    /** Returns the hill with a summit that this spot would climb to, if one is that near. */
    public Optional<Hill> capturing(Spot spot) {
        for (Hill hill : hills) {
            for (Hill.Summit summit : hill.summits()) {
                double drop = summit.height() - spot.height();
                if (hill.kind() == Hill.Kind.PEAK
                        && drop > -0.1
                        && drop < CAPTURE
                        && summit.shape().distance(spot.point()) < CAPTURE) {
                    return Optional.of(hill);
                }
            }
        }
        return Optional.empty();
    }

    /** Returns whether two heights are so near that the dip between them would not part two modes. */
    public static boolean level(double a, double b) {
        return Math.abs(a - b) < Ridge.DIP;
    }

    /** Returns a copy to which climbs can add, and whose hills keep more summits. */
    public Hills copy() {
        Hills copy = new Hills(axes);
        copy.widths = widths;
        copy.mostSummits = TRACING_SUMMITS;
        hills.forEach(hill -> copy.hills.add(hill.copy()));
        return copy;
    }

    /** Returns whether a ridge leads from the lower of two hills' tops to the other hill. */
    public static boolean linked(Landscape land, Hill a, Hill b) {
        double floor = Math.min(a.top().height(), b.top().height()) - Ridge.DIP;
        record Pair(Hill.Summit from, Hill.Summit to) {}
        return a.summits().stream()
                .flatMap(from -> b.summits().stream().map(to -> new Pair(from, to)))
                .filter(pair -> Math.min(pair.from().height(), pair.to().height()) > floor)
                .sorted(Comparator.comparingDouble(
                        pair -> pair.from().shape().distance(pair.to().shape().centre())))
                .limit(NEIGHBOURS_TRIED)
                .anyMatch(pair -> Ridge.joins(
                        land,
                        pair.from().spot(),
                        pair.to().spot(),
                        pair.from().shape().widths()));
    }

    private Optional<Hill> joined(Landscape land, Spot peak, double[] widthsThere) {
        record Neighbour(Hill hill, Spot spot, double distance) {}
        Ellipsoid metric = Ellipsoid.upright(axes, peak.point(), widthsThere);
        return hills.stream()
                .filter(hill -> hill.kind() == Hill.Kind.PEAK)
                .flatMap(hill -> hill.summits().stream()
                        // A summit on a saddle must not join the modes on either side of it.
                        .filter(summit -> summit.height()
                                > Math.min(peak.height(), hill.top().height()) - Ridge.DIP)
                        .map(summit -> new Neighbour(
                                hill,
                                summit.spot(),
                                metric.distance(summit.shape().centre()))))
                .sorted(Comparator.comparingDouble(Neighbour::distance))
                .limit(NEIGHBOURS_TRIED)
                .filter(neighbour -> Ridge.joins(land, peak, neighbour.spot(), widthsThere))
                .map(Neighbour::hill)
                .findFirst();
    }

    private Optional<Hill> keep(Landscape land, Bulk bulk, Consumer<Hill.Summit> onNewSummit) {
        Ellipsoid shape = bulk.diverges()
                ? Ellipsoid.upright(axes, bulk.spot().point(), bulk.widths())
                : Gauge.outline(land, bulk.spot(), bulk.widths()).shape();
        if (land.left() <= 0) {
            return Optional.empty();
        }
        Hill.Summit summit = new Hill.Summit(shape, bulk.spot().height());
        onNewSummit.accept(summit);
        return Optional.of(
                keep(Optional.empty(), bulk.diverges() ? Hill.Kind.DIVERGENT : Hill.Kind.BULK, summit, new BitSet()));
    }

    private Hill keep(Optional<Hill> known, Hill.Kind kind, Hill.Summit summit, BitSet flat) {
        if (known.isEmpty() && hills.size() == MOST) {
            hills.remove(Collections.min(hills, Comparator.comparingDouble(Hill::logMass)));
        }
        Hill hill = known.orElseGet(() -> new Hill(kind));
        hill.add(summit, flat, mostSummits);
        if (known.isEmpty()) {
            hills.add(hill);
        }
        return hill;
    }

    @Override
    public void save(DataOutput out) throws IOException {
        Codec.DOUBLES.write(widths, out);
        out.writeInt(hills.size());
        for (Hill hill : hills) {
            hill.write(out);
        }
    }

    @Override
    public void restore(DataInput in) throws IOException {
        widths = Codec.DOUBLES.read(in);
        for (int left = in.readInt(); left > 0; left--) {
            hills.add(Hill.read(axes, in));
        }
    }
}
