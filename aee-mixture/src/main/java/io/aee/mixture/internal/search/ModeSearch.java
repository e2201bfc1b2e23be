package io.aee.mixture.internal.search;

import io.aee.api.Codec;
import io.aee.api.Domain;
import io.aee.api.Evaluator;
import io.aee.api.Point;
import io.aee.api.Stateful;
import io.aee.api.internal.Scout;
import io.aee.kernels.internal.Axes;
import io.aee.kernels.internal.Matrices;
import io.aee.kernels.internal.gradient.GradientTrial;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.function.LongSupplier;

/**
 * One replicate's multi-start optimisation. Counted ascents start from {@link IndependentStarts}. Guided ones start from
 * relabellings, and from the best of its ladder's states and of random probes.
 */
public final class ModeSearch implements Stateful {

    /** Symmetries are sought at the first, second, fourth and so on of the peaks, up to this one. */
    private static final int LAST_TESTED_PEAK = 8;

    /** A peak with less of the mass is not worth relabelling. */
    private static final double LEAST_RELABELLED = 1e-6;

    /** A cold chain is given this many evaluations of the search, for each dimension, to reach the mass. */
    private static final int SETTLING = 40;

    /** The share of the evaluations that goes to counted ascents. */
    private static final double COUNTED_SHARE = 0.6;

    /** A wave has enough ascents to evaluate this many points at once for their slopes, and at most as many ascents. */
    private static final int WAVE = 32;

    /** The allowance must cover this many times the mean cost of each ascent of a wave, or the longer ones would be lost. */
    private static final int COST_MARGIN = 8;

    /** The most starts that are drawn at once, where few of them lie in the support. */
    private static final int MOST_DRAWN = 1024;

    private final Domain domain;
    private final FoundModes modes;
    private final Screening screening;
    private final Symmetries symmetries = new Symmetries();

    /** Relabellings of known peaks, which start ascents before any candidate. */
    private final List<double[]> images = new ArrayList<>();

    private final GradientTrial trial = new GradientTrial();
    private long peaks;
    private boolean hasReference;

    /** The evaluations that it was given, and those spent on each kind of ascent. */
    private long effort;

    private long onCounted;
    private long onGuided;

    /** The independent starts, the ascents from them, and those of the ascents that reached no mode. */
    private long drawn;

    private long ascents;
    private long strays;

    /** Starts a search. */
    public ModeSearch(Domain domain) {
        this.domain = domain;

        this.modes = new FoundModes(Axes.of(domain));
        this.screening = new Screening(domain, modes);
    }

    /** Does what {@link Scout#search} describes. */
    public void advance(List<List<Point<double[]>>> seen, Evaluator<double[]> evaluator, long budget, long limit) {
        effort += budget;
        hasReference = evaluator.target().reference().isPresent();
        seen.stream()
                .flatMap(level -> level.stream().limit(1))
                .filter(point -> Double.isFinite(point.logTarget()))
                .forEach(point -> trial.tryAt(evaluator, domain, point.state()));
        Objective objective = new Objective(domain, domain, evaluator, differentiable(), limit);
        IndependentStarts starts = new IndependentStarts(domain, evaluator.target(), evaluator.random());
        long guidedBefore = onGuided;
        LongSupplier spent = () -> guidedBefore + limit - objective.left();
        guided(seen, objective, starts, budget, () -> (1 - COUNTED_SHARE) * effort - spent.getAsLong());
        onGuided = spent.getAsLong();
        while (onCounted < COUNTED_SHARE * effort && onCounted + onGuided < effort && objective.left() > 0) {
            long before = objective.left();
            counted(objective, starts, COUNTED_SHARE * effort - onCounted);
            onCounted += Math.max(1, before - objective.left());
        }
    }

    /** Makes a wave of counted ascents, of about the size that the credit pays for. */
    private void counted(Objective objective, IndependentStarts independent, double credit) {
        double cost = (onCounted + 1.0) / (ascents + 1);
        double least = Math.ceil((double) WAVE / (dimension() + 2));
        double most = Math.min(Math.min(WAVE, ascents + 1), 1 + objective.left() / (COST_MARGIN * cost));
        double wave = Math.floor(Math.min(most, Math.max(least, credit / cost)));
        int draws = (int) Math.min(MOST_DRAWN, Math.ceil(wave * (drawn + 1) / (ascents + 1)));
        drawn += draws;
        List<EvaluatedPoint> starts = objective.at(draws, k -> independent.draw()).stream()
                .filter(EvaluatedPoint::inSupport)
                .toList();
        modes.explore(objective, starts, screening::explainBy, mode -> {
            ascents++;
            strays += mode.isPresent() ? 0 : 1;
            mode.ifPresent(found -> {
                found.hits = found.hits.and(new Hits(1, ascents));
                reached(objective, found);
            });
        });
    }

    /** Makes guided ascents while there is credit. */
    private void guided(
            List<List<Point<double[]>>> seen,
            Objective objective,
            IndependentStarts starts,
            long budget,
            DoubleSupplier credit) {
        // The first ascent is from the start, which the user may have chosen well.
        if (found().isEmpty() && !seen.isEmpty()) {
            ascend(objective, screening.points(seen.get(0), 1).stream().limit(1).toList());
        }
        screening.look(seen, objective, starts.origin(), (long) ((1 - COUNTED_SHARE) * budget), peaks);
        settle(seen, objective, budget);
        while (objective.left() > 0 && (!images.isEmpty() || (credit.getAsDouble() > 0 && screening.hasCandidates()))) {
            if (images.isEmpty()) {
                ascend(
                        objective,
                        screening.nextStarts(objective, 1 + (long) Math.min(WAVE / 2, credit.getAsDouble() / WAVE)));
            } else {
                ascend(objective, List.of(objective.atState(images.remove(0))));
            }
        }
        screening.prune();
    }

    private void ascend(Objective objective, List<EvaluatedPoint> starts) {
        modes.explore(
                objective,
                starts.stream().filter(EvaluatedPoint::inSupport).toList(),
                screening::explainBy,
                mode -> mode.ifPresent(found -> reached(objective, found)));
    }

    private void reached(Objective objective, FoundMode mode) {
        if (mode.foundBy() == 0 && mode.kind() == FoundMode.Type.PEAK) {
            relabel(objective, mode);
        }
        mode.credit(0, (double) (onCounted + onGuided));
    }

    /**
     * In many dimensions the way down a funnel passes far from its mass, so there the cold chain's own state is taken
     * for a bulk, each time that the search has doubled.
     */
    private void settle(List<List<Point<double[]>>> seen, Objective objective, long budget) {
        int dimension = domain.freeDimension();
        boolean due = effort > (long) SETTLING * dimension && Long.highestOneBit(effort) > effort - budget;
        if (due
                && dimension > Matrices.LARGE
                && !seen.isEmpty()
                && found().stream().anyMatch(mode -> mode.kind() != FoundMode.Type.PEAK)) {
            screening.points(seen.get(0), 1).stream()
                    .findFirst()
                    .flatMap(point -> modes.settle(objective, point, screening::explainBy))
                    .ifPresent(bulk -> bulk.credit(0, (double) effort));
        }
    }

    /** Queues the relabellings of a new peak, and those of the others if it shows a new symmetry. */
    private void relabel(Objective objective, FoundMode peak) {
        int known = symmetries.all().size();
        if (++peaks <= LAST_TESTED_PEAK && Long.bitCount(peaks) == 1) {
            symmetries.seek(objective, domain, peak.top().shape());
        }
        double[] shares = modes.shares();
        for (int h = 0; h < shares.length; h++) {
            FoundMode mode = modes.all().get(h);
            for (int g = mode == peak ? 0 : known; g < symmetries.all().size() && shares[h] > LEAST_RELABELLED; g++) {
                double[] image = Symmetries.apply(
                        objective.target(),
                        symmetries.all().get(g),
                        objective.state(mode.top().shape().centre()));
                if (mode.kind() == FoundMode.Type.PEAK
                        && domain.contains(image)
                        && modes.capturing(new EvaluatedPoint(
                                        domain.toFree(image), mode.top().logDensity()))
                                .isEmpty()) {
                    images.add(image);
                }
            }
        }
    }

    /** Returns whether the target has a gradient that has been found right. */
    public boolean differentiable() {
        return trial.passed();
    }

    /** Returns the symmetries found. */
    public Symmetries symmetries() {
        return symmetries;
    }

    FoundModes modes() {
        return modes;
    }

    private List<FoundMode> found() {
        return modes.all();
    }

    /**
     * Returns the modes to build on. Beside typical states, a place on the way down a funnel would only trap the fit's
     * chains.
     */
    public List<FoundMode> proposals() {
        boolean settled = found().stream().anyMatch(mode -> mode.kind() == FoundMode.Type.TYPICAL);
        return found().stream()
                .filter(mode -> !settled || mode.kind() == FoundMode.Type.PEAK || mode.kind() == FoundMode.Type.TYPICAL)
                .toList();
    }

    /** Returns how far through this search one of its modes turned up, from 0 to 1. */
    public double time(FoundMode mode) {
        return mode.foundAt() / (double) Math.max(onCounted + onGuided, effort);
    }

    /** Returns the evaluations that the search was given. */
    public long effort() {
        return effort;
    }

    /** Returns how many counted ascents it has made. */
    public long ascents() {
        return ascents;
    }

    long strays() {
        return strays;
    }

    int dimension() {
        return domain.freeDimension();
    }

    boolean hasReference() {
        return hasReference;
    }

    @Override
    public void save(DataOutput out) throws IOException {
        modes.save(out);
        for (FoundMode mode : found()) {
            mode.hits.write(out);
        }
        out.writeBoolean(hasReference);
        screening.save(out);
        symmetries.save(out);
        trial.save(out);
        out.writeInt(images.size());
        for (double[] image : images) {
            Codec.DOUBLES.write(image, out);
        }

        for (long count : new long[] {
            effort, onCounted, onGuided, drawn, ascents, strays, screening.turns, peaks, screening.misses
        }) {
            out.writeLong(count);
        }
    }

    @Override
    public void restore(DataInput in) throws IOException {
        modes.restore(in);
        for (FoundMode mode : found()) {
            mode.hits = Hits.read(in);
        }
        hasReference = in.readBoolean();
        screening.restore(in);
        symmetries.restore(in);
        trial.restore(in);
        for (int left = in.readInt(); left > 0; left--) {
            images.add(Codec.DOUBLES.read(in));
        }

        effort = in.readLong();
        onCounted = in.readLong();
        onGuided = in.readLong();
        drawn = in.readLong();
        ascents = in.readLong();
        strays = in.readLong();
        screening.turns = in.readLong();
        peaks = in.readLong();
        screening.misses = in.readLong();
    }
}
