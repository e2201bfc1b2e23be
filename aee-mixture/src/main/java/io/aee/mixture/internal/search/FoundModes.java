package io.aee.mixture.internal.search;

import io.aee.api.Codec;
import io.aee.api.Stateful;
import io.aee.kernels.internal.Axes;
import io.aee.mixture.internal.mixture.CategoricalSampler;
import io.aee.mixture.internal.mixture.Ellipsoid;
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

/** The distinct modes of one objective that are known so far. */
public final class FoundModes implements Stateful {
    /** Beyond this many the lightest are forgotten: every step of the kernel looks at each. */
    private static final int MOST = 400;

    /** The hill-valley test tries the way to so many maxima, at these parts of it. */
    private static final int SLOPES_TRIED = 4;

    private static final List<Double> SLOPE_PARTS = List.of(0.1, 0.28, 0.5, 0.72);

    /** The maxima that a mode keeps in the search, and when a ridge must be traced all the way. */
    private static final int SEARCH_MAXIMA = 8;

    private static final int TRACING_MAXIMA = 64;

    /** A ridge is sought only to so many of the nearest maxima, since each test costs up to hundreds of evaluations. */
    private static final int NEIGHBOURS_TRIED = 2;

    /** An ascent that has stalled so often is on a ridge without a top, and its end is taken for a bulk. */
    private static final int MOST_ATTEMPTS = 6;

    private final Axes axes;
    private final List<FoundMode> modes = new ArrayList<>();
    private double[] widths;
    private int mostMaxima = SEARCH_MAXIMA;

    /** Starts with none. */
    public FoundModes(Axes axes) {
        this.axes = axes;
        this.widths = new double[axes.size()];
        Arrays.fill(widths, 1);
    }

    /** Returns the modes, which the caller must not change. */
    public List<FoundMode> all() {
        return modes;
    }

    /** Returns whether a new mode would displace the lightest. */
    boolean full() {
        return modes.size() == MOST;
    }

    /** Returns the widths of the maximum that was measured last. */
    double[] widths() {
        return widths;
    }

    /** Returns each mode's share of the mass, by Laplace's estimate. */
    public double[] shares() {
        return CategoricalSampler.shares(
                modes.stream().mapToDouble(FoundMode::logMass).toArray());
    }

    /**
     * Ascends from a point, and returns the mode that it lies on, old or new; empty if it found none or the allowance
     * ran out.
     */
    public Optional<FoundMode> optimise(Objective objective, EvaluatedPoint start) {
        return finish(objective, ascend(objective, start));
    }

    /** Ascends from several points side by side, and then looks at their peaks in turn. */
    public List<Optional<FoundMode>> optimiseAll(Objective objective, List<double[]> starts) {
        List<Optional<Bfgs>> ascents = objective.inParallel(
                starts.size(),
                (own, k) -> Optional.of(own.at(starts.get(k)))
                        .filter(EvaluatedPoint::inSupport)
                        .map(start -> ascend(own, start))
                        .filter(ascent -> own.left() > 0));
        return ascents.stream()
                .map(own -> own.flatMap(ascent -> finish(objective, ascent)))
                .toList();
    }

    /**
     * Ascends from several points side by side, each only until it enters a known basin, and tells where each led. One that
     * the allowance cuts short is not reported.
     */
    void explore(Objective objective, List<EvaluatedPoint> starts, Consumer<Optional<FoundMode>> onEnd) {
        record Explored(Bfgs ascent, List<FoundMode> entered, boolean whole) {}
        Optional<Ellipsoid> guide = modes.stream()
                .max(Comparator.comparingDouble(FoundMode::logMass))
                .map(mode -> mode.top().shape());
        for (Explored explored : objective.inParallel(starts.size(), (own, k) -> {
            Bfgs ascent = guide.isPresent()
                    ? new Bfgs(own, starts.get(k), guide.get())
                    : new Bfgs(own, starts.get(k), widths);
            List<FoundMode> entered = new ArrayList<>();
            ascent.run(point -> {
                if (entered.isEmpty()) {
                    KnownBasins.entered(modes, own, point).ifPresent(entered::add);
                }
                return !entered.isEmpty();
            });
            return new Explored(ascent, entered, own.left() > 0);
        })) {
            Optional<FoundMode> mode = explored.entered().stream()
                    .findFirst()
                    .or(() -> explored.whole() ? finish(objective, explored.ascent()) : Optional.empty());
            if (mode.isPresent() || (explored.whole() && objective.left() > 0)) {
                onEnd.accept(mode);
            }
        }
    }

    /** Runs an ascent, and changes nothing here. */
    private Bfgs ascend(Objective objective, EvaluatedPoint from) {
        Bfgs ascent = new Bfgs(objective, from, widths);
        ascent.run(point -> capturing(point).isPresent());
        return ascent;
    }

    private Optional<FoundMode> finish(Objective objective, Bfgs first) {
        Bfgs ascent = first;
        for (int attempt = 1; ; attempt++) {
            EvaluatedPoint peak = ascent.point();
            Optional<FoundMode> known = capturing(peak);
            if (known.isPresent() || objective.left() <= 0) {
                return known;
            }
            Optional<Bulk> bulk = Bulk.of(objective, ascent, peak);
            if (bulk.isPresent()) {
                return KnownBasins.entered(modes, objective, bulk.get().point()).or(() -> keep(objective, bulk.get()));
            }
            if (!objective.resolves(peak.position(), ascent.widths())) {
                return Optional.empty();
            }
            known = joined(objective, peak, ascent.widths());
            if (known.isPresent() && !known.get().wants(peak.logDensity(), mostMaxima)) {
                return known;
            }
            Curvature.LocalShape localShape = Curvature.localShape(objective, peak, ascent.widths());
            if (objective.left() <= 0) {
                return known;
            }
            // On a thin, curved ridge an ascent can stall where only the principal axes show the way on.
            EvaluatedPoint from = localShape.highest();
            boolean stalled = from.logDensity() >= peak.logDensity() + Bfgs.SETTLED;
            if (stalled
                    && known.isPresent()
                    && peak.logDensity() < known.get().top().logDensity()) {
                return known;
            }
            if (!stalled || known.isPresent() || attempt == MOST_ATTEMPTS) {
                FoundMode.Maximum maximum = new FoundMode.Maximum(localShape.shape(), peak.logDensity());
                widths = localShape.shape().widths();
                return Optional.of(
                        keep(known, stalled ? FoundMode.Type.BULK : FoundMode.Type.PEAK, maximum, localShape.flat()));
            }
            ascent = ascend(objective, from);
        }
    }

    /** Takes a point that is known to lie in the mass as a bulk, without ascending. */
    Optional<FoundMode> settle(Objective objective, EvaluatedPoint point) {
        FoundMode.Maximum maximum =
                new FoundMode.Maximum(Curvature.shapeAt(objective, point, widths), point.logDensity());
        if (objective.left() <= 0) {
            return Optional.empty();
        }
        return Optional.of(keep(Optional.empty(), FoundMode.Type.TYPICAL, maximum, new BitSet()));
    }

    /** Takes in another's mode, and returns the own one that it is. Only seeking ridges costs evaluations. */
    public FoundMode adopt(Objective objective, FoundMode other, boolean seekRidges) {
        Optional<FoundMode> known = capturing(other.top().point());
        if (known.isEmpty() && seekRidges && other.kind() == FoundMode.Type.PEAK) {
            known = joined(objective, other.top().point(), other.top().shape().widths());
        }
        for (FoundMode.Maximum maximum : other.maxima()) {
            if (known.isEmpty()
                    || (known.get().wants(maximum.logDensity(), mostMaxima)
                            && capturing(maximum.point()).isEmpty())) {
                known = Optional.of(keep(known, other.kind(), maximum, other.flat()));
            }
        }
        return known.orElseThrow();
    }

    /**
     * The hill-valley test (Ursem 1999): returns whether the objective rises all the way from a point to one of the
     * nearest maxima. It costs a few evaluations, where an ascent costs hundreds.
     */
    boolean onKnownSlope(Objective objective, EvaluatedPoint point) {
        record Near(EvaluatedPoint maximum, double distance) {}
        return modes.stream()
                .flatMap(mode -> mode.maxima().stream())
                .map(maximum -> new Near(maximum.point(), maximum.shape().distance(point.position())))
                .sorted(Comparator.comparingDouble(Near::distance))
                .limit(SLOPES_TRIED)
                .anyMatch(near -> rises(objective, point, near.maximum()));
    }

    private boolean rises(Objective objective, EvaluatedPoint from, EvaluatedPoint maximum) {
        double[] chord = axes.offset(maximum.position(), from.position());
        double logDensity = from.logDensity();
        // Most ways that fail do so at the first step.
        for (List<Double> parts : List.of(SLOPE_PARTS.subList(0, 1), SLOPE_PARTS.subList(1, SLOPE_PARTS.size()))) {
            for (EvaluatedPoint next :
                    objective.at(parts.size(), k -> Axes.along(from.position(), parts.get(k), chord))) {
                if (!(next.logDensity() > logDensity)) {
                    return false;
                }
                logDensity = next.logDensity();
            }
        }
        return true;
    }

    /** Returns the mode with a maximum that this point would ascend to, if one is that near. */
    public Optional<FoundMode> capturing(EvaluatedPoint point) {
        return modes.stream().filter(mode -> mode.captures(point)).findFirst();
    }

    /** Returns whether two log densities are so near that the dip between them would not part two modes. */
    public static boolean level(double a, double b) {
        return Math.abs(a - b) < Ridge.DIP;
    }

    /** Returns a copy to which ascents can add, and whose modes keep more maxima. */
    public FoundModes copy() {
        FoundModes copy = new FoundModes(axes);
        copy.widths = widths;
        copy.mostMaxima = TRACING_MAXIMA;
        modes.forEach(mode -> copy.modes.add(mode.copy()));
        return copy;
    }

    /** Returns whether a ridge leads from the lower of two modes' tops to the other mode. */
    public static boolean linked(Objective objective, FoundMode a, FoundMode b) {
        double floor = Math.min(a.top().logDensity(), b.top().logDensity()) - Ridge.DIP;
        record Pair(FoundMode.Maximum from, FoundMode.Maximum to) {}
        return a.maxima().stream()
                .flatMap(from -> b.maxima().stream().map(to -> new Pair(from, to)))
                .filter(pair -> Math.min(pair.from().logDensity(), pair.to().logDensity()) > floor)
                .sorted(Comparator.comparingDouble(
                        pair -> pair.from().shape().distance(pair.to().shape().centre())))
                .limit(NEIGHBOURS_TRIED)
                .anyMatch(pair -> Ridge.joins(
                        objective,
                        pair.from().point(),
                        pair.to().point(),
                        pair.from().shape().widths()));
    }

    private Optional<FoundMode> joined(Objective objective, EvaluatedPoint peak, double[] widthsThere) {
        record Neighbour(FoundMode mode, EvaluatedPoint point, double distance) {}
        Ellipsoid metric = Ellipsoid.axisAligned(axes, peak.position(), widthsThere);
        return modes.stream()
                .filter(mode -> mode.kind() == FoundMode.Type.PEAK)
                .flatMap(mode -> mode.maxima().stream()
                        // A maximum on a saddle must not join the modes on either side of it.
                        .filter(maximum -> maximum.logDensity()
                                > Math.min(peak.logDensity(), mode.top().logDensity()) - Ridge.DIP)
                        .map(maximum -> new Neighbour(
                                mode,
                                maximum.point(),
                                metric.distance(maximum.shape().centre()))))
                .sorted(Comparator.comparingDouble(Neighbour::distance))
                .limit(NEIGHBOURS_TRIED)
                .filter(neighbour -> Ridge.joins(objective, peak, neighbour.point(), widthsThere))
                .map(Neighbour::mode)
                .findFirst();
    }

    private Optional<FoundMode> keep(Objective objective, Bulk bulk) {
        Ellipsoid shape = bulk.diverges()
                ? Ellipsoid.axisAligned(axes, bulk.point().position(), bulk.widths())
                : Curvature.localShape(objective, bulk.point(), bulk.widths()).shape();
        if (objective.left() <= 0) {
            return Optional.empty();
        }
        FoundMode.Maximum maximum = new FoundMode.Maximum(shape, bulk.point().logDensity());
        return Optional.of(keep(
                Optional.empty(),
                bulk.diverges() ? FoundMode.Type.DIVERGENT : FoundMode.Type.BULK,
                maximum,
                new BitSet()));
    }

    private FoundMode keep(Optional<FoundMode> known, FoundMode.Type kind, FoundMode.Maximum maximum, BitSet flat) {
        if (known.isEmpty() && full()) {
            modes.remove(Collections.min(modes, Comparator.comparingDouble(FoundMode::logMass)));
        }
        FoundMode mode = known.orElseGet(() -> new FoundMode(kind));
        mode.add(maximum, flat, mostMaxima);
        if (known.isEmpty()) {
            modes.add(mode);
        }
        return mode;
    }

    @Override
    public void save(DataOutput out) throws IOException {
        Codec.DOUBLES.write(widths, out);
        out.writeInt(modes.size());
        for (FoundMode mode : modes) {
            mode.write(out);
        }
    }

    @Override
    public void restore(DataInput in) throws IOException {
        widths = Codec.DOUBLES.read(in);
        for (int left = in.readInt(); left > 0; left--) {
            modes.add(FoundMode.read(axes, in));
        }
    }
}
