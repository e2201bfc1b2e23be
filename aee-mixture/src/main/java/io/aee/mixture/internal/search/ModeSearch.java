package io.aee.mixture.internal.search;

import io.aee.api.Codec;
import io.aee.api.Domain;
import io.aee.api.Evaluator;
import io.aee.api.Point;
import io.aee.api.Scout;
import io.aee.api.Stateful;
import io.aee.kernels.internal.Axes;
import io.aee.kernels.internal.Matrices;
import io.aee.kernels.internal.gradient.GradientTrial;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * One replicate's multi-start optimisation, from its ladder's states and from random probes. As in clustering methods
 * (Rinnooy Kan and Timmer 1987), a point that seems to lie in a known basin is not started from.
 */
public final class ModeSearch implements Stateful {

    /** Symmetries are sought at the first, second, fourth and so on of the peaks, up to this one. */
    private static final int LAST_TESTED_PEAK = 8;

    /** A peak with less of the mass is not worth relabelling. */
    private static final double LEAST_RELABELLED = 1e-6;

    /** A cold chain is given this many evaluations of the search, for each dimension, to reach the mass. */
    private static final int SETTLING = 40;

    /** One more candidate is tested at once for each so many evaluations since the last find, up to a limit. */
    private static final long QUIET = 32;

    private static final long WIDEST_WAVE = 16;

    /** The usual evaluations of a test. */
    private static final long TEST_COST = 4;

    private final Domain domain;
    private final FoundModes modes;
    private final Screening screening;
    private final Symmetries symmetries = new Symmetries();

    /** Relabellings of known peaks, which start ascents before any candidate. */
    private final List<double[]> images = new ArrayList<>();

    private final GradientTrial trial = new GradientTrial();
    private long peaks;
    private long credit;
    private long spent;
    private long effort;
    private long ascents;
    private long fruitless;

    /** Starts a search. */
    public ModeSearch(Domain domain) {
        this.domain = domain;

        this.modes = new FoundModes(Axes.of(domain));
        this.screening = new Screening(domain, modes);
    }

    /** Does what {@link Scout#search} describes. */
    public void advance(List<List<Point<double[]>>> seen, Evaluator<double[]> evaluator, long budget, long limit) {
        credit += budget;
        effort += budget;

        seen.stream()
                .flatMap(level -> level.stream().limit(1))
                .filter(point -> Double.isFinite(point.logTarget()))
                .forEach(point -> trial.tryAt(evaluator, domain, point.state()));
        Objective objective = new Objective(domain, domain, evaluator, differentiable(), limit);
        screening.look(seen, objective, evaluator.target(), budget, peaks);
        settle(seen, objective, budget);
        while (credit > limit - objective.left()
                && objective.left() > 0
                && (screening.hasCandidates() || !images.isEmpty())) {
            long now = spent + limit - objective.left();
            double lastFind =
                    found().stream().mapToDouble(FoundMode::foundAt).max().orElse((double) now);
            long wave = 1
                    + Math.min(
                            (long) Math.max(0, now - lastFind) / QUIET,
                            Math.min(WIDEST_WAVE, (credit + spent - now) / TEST_COST));
            List<EvaluatedPoint> starts = nextStarts(objective, seen, wave);
            for (int k = 0; k < starts.size(); k++) {
                // After a find the others may be explained by it, so they wait for another test.
                if (k > 0 && (fruitless == 0 || credit <= limit - objective.left())) {
                    screening.putBack(starts.get(k));
                    continue;
                }
                Optional<FoundMode> mode = modes.optimise(objective, starts.get(k), screening::explainBy);
                ascents++;
                boolean fresh = mode.isPresent()
                        && mode.get().foundBy() == 0
                        && mode.get().kind() == FoundMode.Type.PEAK;
                fruitless = fresh ? 0 : fruitless + 1;
                if (fresh) {
                    relabel(objective, mode.get());
                }
                mode.ifPresent(found -> found.credit(0, (double) (spent + limit - objective.left())));
            }
        }
        credit -= limit - objective.left();
        spent += limit - objective.left();
        screening.prune();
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

    /** Returns the points to ascend from next: a relabelling, the cold state, or the best that were screened. */
    private List<EvaluatedPoint> nextStarts(Objective objective, List<List<Point<double[]>>> seen, long wave) {
        if (!images.isEmpty()) {
            return Stream.of(objective.atState(images.remove(0)))
                    .filter(EvaluatedPoint::inSupport)
                    .toList();
        }
        // The first ascent is from the start, which the user may have chosen well.
        List<EvaluatedPoint> cold = ascents == 0 && !seen.isEmpty() ? screening.points(seen.get(0), 1) : List.of();
        if (!cold.isEmpty()) {
            return Stream.of(cold.get(0)).filter(EvaluatedPoint::inSupport).toList();
        }
        return screening.nextStarts(objective, wave);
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
        return mode.foundAt() / (double) Math.max(spent, effort);
    }

    /** Returns the evaluations that the search was given. */
    public long effort() {
        return effort;
    }

    @Override
    public void save(DataOutput out) throws IOException {
        modes.save(out);
        screening.save(out);
        symmetries.save(out);
        trial.save(out);
        out.writeInt(images.size());
        for (double[] image : images) {
            Codec.DOUBLES.write(image, out);
        }

        for (long count :
                new long[] {credit, spent, effort, ascents, fruitless, screening.turns, peaks, screening.misses}) {
            out.writeLong(count);
        }
    }

    @Override
    public void restore(DataInput in) throws IOException {
        modes.restore(in);
        screening.restore(in);
        symmetries.restore(in);
        trial.restore(in);
        for (int left = in.readInt(); left > 0; left--) {
            images.add(Codec.DOUBLES.read(in));
        }

        credit = in.readLong();
        spent = in.readLong();
        effort = in.readLong();
        ascents = in.readLong();
        fruitless = in.readLong();
        screening.turns = in.readLong();
        peaks = in.readLong();
        screening.misses = in.readLong();
    }
}
