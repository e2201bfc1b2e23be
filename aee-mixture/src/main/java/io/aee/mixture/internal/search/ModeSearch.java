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
import java.util.function.Consumer;
import java.util.stream.IntStream;

/**
 * One replicate's multi-start optimisation. It divides its evaluations between {@link CountedAscents} and guided ones, which start from relabellings, from what its {@link Screening} keeps, and on a rugged target from {@link BlockRedraws}.
 */
public final class ModeSearch implements Stateful {

    /** Symmetries are sought at the first, second, fourth and so on of the peaks, up to this one. */
    private static final int LAST_TESTED_PEAK = 8;

    /** A peak with less of the mass is not worth relabelling. */
    private static final double LEAST_RELABELLED = 1e-4;

    /** A cold chain is given this many evaluations of the search, for each dimension, to reach the mass. */
    private static final int SETTLING = 40;

    /** The share of the evaluations that goes to counted ascents: usually, on a rugged target, and for the first few. */
    private static final double COUNTED_SHARE = 0.4;

    private static final double RUGGED_SHARE = 0.08;
    private static final double FIRST_SHARE = 0.7;
    private static final int FIRST_ASCENTS = 6;

    /** On a rugged target redrawn blocks get this share of the rest. */
    private static final double REDRAWN_SHARE = 0.87;

    /** A target is rugged if it has this many light peaks that hardly an ascent reaches, and this many for each ascent. */
    private static final int FEWEST_TRAPS = 2;

    private static final double TRAPS_AN_ASCENT = 0.2;

    /** Where this many modes were each reached once, the heavy ones are likely to be traps too. */
    private static final int MANY_LONE = 12;

    /**
     * Ascents wait until this many evaluations times d² are owed, or the second number in all. Their waves are then
     * wide, and those of the replicates fall in the same blocks, so that many threads stay busy.
     */
    private static final int WAIT = 30;

    private static final int LONGEST_WAIT = 600;

    /** Up to this many candidates are tested side by side, if the credit has the second number of evaluations for each. */
    private static final int WIDEST_WAVE = 32;

    private static final int TEST_COST = 8;

    /** Or, where ascents are dear, enough for the ascents from this share of them. */
    private static final double PASSING = 0.25;

    private final Domain domain;
    private final FoundModes modes;
    private final CountedAscents counted;
    private final Screening screening;
    private final BlockRedraws redraws;
    private final Symmetries symmetries = new Symmetries();

    /** Relabellings of known peaks, which start ascents before any candidate. */
    private final List<double[]> images = new ArrayList<>();

    private final GradientTrial trial = new GradientTrial();
    private long peaks;
    private boolean hasReference;

    /** The evaluations that it was given and has spent, and those of them that went to relabellings. */
    private long effort;

    private long spent;
    private long onImages;

    /** What each kind of ascent may still spend, which is negative after one has run over. */
    private long countedCredit;

    private long screenedCredit;
    private long redrawnCredit;

    /** Starts a search. */
    public ModeSearch(Domain domain) {
        this.domain = domain;

        this.modes = new FoundModes(Axes.of(domain));
        this.counted = new CountedAscents(modes);
        this.screening = new Screening(domain, modes);
        this.redraws = new BlockRedraws(domain, modes);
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
        boolean first = ascents() < FIRST_ASCENTS;
        boolean rugged = rugged();
        double countedShare = first ? FIRST_SHARE : rugged ? RUGGED_SHARE : COUNTED_SHARE;
        long guided = (long) ((1 - countedShare) * budget);
        long redrawn = rugged ? (long) (REDRAWN_SHARE * guided) : 0;
        long screened = guided - redrawn;
        screenedCredit += screened - spend(objective, () -> look(seen, objective, starts, budget, screened));
        countedCredit += budget - guided;
        redrawnCredit += redrawn;
        long wait = ascents() == 0 ? 0 : Math.min(LONGEST_WAIT, (long) WAIT * dimension() * dimension());
        boolean due = effort - spent > wait;
        while (objective.left() > 0) {
            if (relabelling() && 2 * onImages < effort) {
                // These come first. They are charged to all other kinds alike, by the debt that holds those back.
                onImages += spend(
                        objective,
                        () -> ascend(
                                objective, List.of(objective.atState(images.remove(images.size() - 1))), mode -> {}));
            } else if (!due || effort - spent <= wait / 2) {
                return;
            } else if (countedCredit > 0
                    && countedCredit >= Math.max(screening.hasCandidates() ? screenedCredit : 0, redrawnCredit)) {
                countedCredit -= spend(
                        objective,
                        () -> counted.wave(objective, starts, countedCredit, mode -> reached(objective, mode)));
            } else if (redrawnCredit > 0) {
                redrawnCredit -= spend(
                        objective,
                        () -> ascend(objective, redraws.round(objective, starts, symmetries), redraws::reached));
            } else if (screenedCredit > 0 && screening.hasCandidates()) {
                double each = Math.max(TEST_COST, PASSING * counted.cost(dimension()));
                long wave = Math.min(WIDEST_WAVE, 1 + (long) ((double) screenedCredit / each));
                screenedCredit -=
                        spend(objective, () -> ascend(objective, screening.nextStarts(objective, wave), mode -> {}));
            } else {
                // With nothing to screen, the counted ascents take what is left.
                countedCredit += Math.max(1, screenedCredit);
                screenedCredit = Math.min(0, screenedCredit);
            }
        }
    }

    /** Does some work, and returns the evaluations that it took. It is charged at least one, so that loops end. */
    private long spend(Objective objective, Runnable work) {
        long before = objective.left();
        work.run();
        long cost = Math.max(1, before - objective.left());
        spent += cost;
        return cost;
    }

    private boolean rugged() {
        double[] shares = modes.shares();
        long lone = found().stream().filter(mode -> mode.hits.count() == 1).count();
        long traps = IntStream.range(0, shares.length)
                .filter(k -> shares[k] < Census.NOTABLE_MASS || lone >= MANY_LONE)
                .mapToObj(found()::get)
                .filter(mode -> mode.kind() == FoundMode.Type.PEAK && mode.hits.count() <= 1)
                .count();
        return hasReference && traps >= FEWEST_TRAPS && traps > TRAPS_AN_ASCENT * ascents();
    }

    private void look(
            List<List<Point<double[]>>> seen,
            Objective objective,
            IndependentStarts starts,
            long budget,
            long screened) {
        // The first ascent is from the start, which the user may have chosen well.
        if (found().isEmpty() && !seen.isEmpty() && screenedCredit >= 0) {
            ascend(objective, screening.points(seen.get(0), 1).stream().limit(1).toList(), mode -> {});
        }
        screening.look(seen, objective, starts, screened);
        settle(seen, objective, budget);
    }

    /** Makes guided ascents. */
    private void ascend(Objective objective, List<EvaluatedPoint> starts, Consumer<FoundMode> onReaching) {
        modes.explore(
                objective,
                starts.stream().filter(EvaluatedPoint::inSupport).toList(),
                mode -> mode.ifPresent(onReaching.andThen(found -> reached(objective, found))));
    }

    private void reached(Objective objective, FoundMode mode) {
        if (mode.foundBy() == 0) {
            screening.resort();
        }
        if (mode.foundBy() == 0 && mode.kind() == FoundMode.Type.PEAK) {
            relabel(objective, mode);
        }
        mode.credit(0, (double) spent);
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
                    .flatMap(point -> modes.settle(objective, point))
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
        for (int h = 0; h < shares.length && !modes.full(); h++) {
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

    /** Returns whether relabellings of known peaks have yet to be visited. */
    boolean relabelling() {
        return !images.isEmpty();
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

    /** Returns how many counted ascents it has made. */
    public long ascents() {
        return counted.made();
    }

    long strays() {
        return counted.strays();
    }

    int dimension() {
        return domain.freeDimension();
    }

    boolean hasReference() {
        return hasReference;
    }

    private List<Stateful> parts() {
        return List.of(modes, counted, screening, redraws, symmetries, trial);
    }

    @Override
    public void save(DataOutput out) throws IOException {
        for (Stateful part : parts()) {
            part.save(out);
        }
        out.writeBoolean(hasReference);
        out.writeInt(images.size());
        for (double[] image : images) {
            Codec.DOUBLES.write(image, out);
        }
        for (long count : new long[] {peaks, effort, spent, onImages, countedCredit, screenedCredit, redrawnCredit}) {
            out.writeLong(count);
        }
    }

    @Override
    public void restore(DataInput in) throws IOException {
        for (Stateful part : parts()) {
            part.restore(in);
        }
        hasReference = in.readBoolean();
        for (int left = in.readInt(); left > 0; left--) {
            images.add(Codec.DOUBLES.read(in));
        }
        peaks = in.readLong();
        effort = in.readLong();
        spent = in.readLong();
        onImages = in.readLong();
        countedCredit = in.readLong();
        screenedCredit = in.readLong();
        redrawnCredit = in.readLong();
    }
}
