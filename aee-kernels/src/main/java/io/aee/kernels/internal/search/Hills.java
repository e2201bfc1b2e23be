package io.aee.kernels.internal.search;

import io.aee.api.Codec;
import io.aee.api.Stateful;
import io.aee.kernels.internal.mixture.Axes;
import io.aee.kernels.internal.mixture.Ellipsoid;
import io.aee.kernels.internal.mixture.Lottery;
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

/** The distinct modes of one landscape that are known so far. */
public final class Hills implements Stateful {
    /** Beyond this many the lightest are forgotten: every step of the kernel looks at each. */
    private static final int MOST = 400;

    /** A spot this near a summit, in squared standard deviations, and no higher, would climb to it. */
    private static final double CAPTURE = 1;

    private static final int NEIGHBOURS_TRIED = 2;
    private static final int MOST_ATTEMPTS = 6;

    private final Axes axes;
    private final List<Hill> hills = new ArrayList<>();
    private double[] widths;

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
        return Lottery.shares(hills.stream().mapToDouble(Hill::logMass).toArray());
    }

    /** Climbs from a spot, and returns the hill that it lies on, old or new; empty if the allowance ran out. */
    public Optional<Hill> climb(Landscape land, Spot start, Consumer<Hill.Summit> onNewSummit) {
        Spot from = start;
        for (int attempt = 1; ; attempt++) {
            Climb climb = new Climb(land, from, widths);
            Spot peak = climb.run(spot -> capturing(spot).isPresent());
            Optional<Hill> known = capturing(peak);
            if (known.isPresent() || land.left() <= 0) {
                return known;
            }
            known = joined(land, peak, climb.widths());
            if (known.isPresent() && !known.get().wants(peak.height())) {
                return known;
            }
            Gauge.Outline outline = Gauge.outline(land, peak, climb.widths());
            if (land.left() <= 0) {
                return known;
            }
            // On a thin, curved ridge a climb can stall where only the principal axes show the way on.
            from = outline.highest();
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
                return Optional.of(keep(known, summit, outline.flat()));
            }
        }
    }

    /** Takes in another's hill, and returns the own one that it is. Only seeking ridges costs evaluations. */
    public Hill adopt(Landscape land, Hill other, boolean seekRidges) {
        Optional<Hill> known = capturing(other.top().spot());
        if (known.isEmpty() && seekRidges) {
            known = joined(land, other.top().spot(), other.top().shape().widths());
        }
        for (Hill.Summit summit : other.summits()) {
            if (known.isEmpty()
                    || (known.get().wants(summit.height())
                            && capturing(summit.spot()).isEmpty())) {
                known = Optional.of(keep(known, summit, other.flat()));
            }
        }
        return known.orElseThrow();
    }

    /** Returns the hill with a summit that this spot would climb to, if one is that near. */
    public Optional<Hill> capturing(Spot spot) {
        for (Hill hill : hills) {
            for (Hill.Summit summit : hill.summits()) {
                double drop = summit.height() - spot.height();
                if (drop > -0.1 && drop < CAPTURE && summit.shape().distance(spot.point()) < CAPTURE) {
                    return Optional.of(hill);
                }
            }
        }
        return Optional.empty();
    }

    private Optional<Hill> joined(Landscape land, Spot peak, double[] widthsThere) {
        record Neighbour(Hill hill, Spot spot, double distance) {}
        Ellipsoid metric = Ellipsoid.upright(axes, peak.point(), widthsThere);
        return hills.stream()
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

    private Hill keep(Optional<Hill> known, Hill.Summit summit, BitSet flat) {
        if (known.isEmpty() && hills.size() == MOST) {
            hills.remove(Collections.min(hills, Comparator.comparingDouble(Hill::logMass)));
        }
        Hill hill = known.orElseGet(Hill::new);
        hill.add(summit, flat);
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
