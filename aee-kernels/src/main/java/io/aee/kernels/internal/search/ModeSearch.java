package io.aee.kernels.internal.search;

import io.aee.api.Codec;
import io.aee.api.Domain;
import io.aee.api.Evaluator;
import io.aee.api.Point;
import io.aee.api.Reference;
import io.aee.api.Scout;
import io.aee.api.Stateful;
import io.aee.api.Target;
import io.aee.kernels.internal.Matrices;
import io.aee.kernels.internal.gradient.GradientTrial;
import io.aee.kernels.internal.mixture.Axes;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * One replicate's multi-start optimisation, from its ladder's states and from random probes. As in clustering methods
 * (Rinnooy Kan and Timmer 1987), a point that seems to lie in a known basin is not started from.
 */
public final class ModeSearch implements Stateful {
    /** The share of the budget that goes to probes. It grows while ascents find nothing new. */
    private static final double LEAST_PROBING = 0.2;

    private static final double MOST_PROBING = 0.6;
    /** The fruitless ascents after which it is half way there. */
    private static final double PATIENCE = 2;

    /**
     * With this many peaks, points are screened by their log density, this share of the budget goes to probes, and less
     * arithmetic to the extrapolations.
     */
    private static final int CROWDED = 32;

    private static final double CROWDED_PROBING = 0.5;
    private static final double CROWDED_LOOKING = 250;

    /** One candidate in this many starts an ascent without the hill-valley test. */
    private static final int UNTESTED = 300;

    /** The origin of some probes is the mean of this many starts. */
    private static final int STARTS = 16;

    /** Symmetries are sought at the first, second, fourth and so on of the peaks, up to this one. */
    private static final int LAST_TESTED_PEAK = 8;

    /** A peak with less of the mass is not worth relabelling. */
    private static final double LEAST_RELABELLED = 1e-6;

    /** The most arithmetic, for each evaluation of the budget, that goes into looking at the ladder's states. */
    private static final double LOOKING = 2500;

    /** The search is still finding if the weights of the peaks of its last third have this root sum of squares. */
    private static final double LATE_MASS = 0.01;

    /** A cold chain is given this many evaluations of the search, for each dimension, to reach the mass. */
    private static final int SETTLING = 40;

    /** Probes draw nearer as they miss the support, which they learn of after each batch. */
    private static final int PROBES_A_BATCH = 128;

    /** One more candidate is tested at once for each so many evaluations since the last find, up to a limit. */
    private static final long QUIET = 32;

    private static final long WIDEST_WAVE = 16;

    /** The usual evaluations of a test. */
    private static final long TEST_COST = 4;

    /** Comparing a point with a maximum costs d² operations, and about this many more. */
    private static final int LOOK_OVERHEAD = 20;

    /** Among many modes one probe in so many is still of the usual kinds, which need no prior. */
    private static final int UNCROSSED = 8;

    /** While there are outliers, one ascent in so many still starts from a candidate. */
    private static final int CANDIDATE_TURN = 4;

    /** A find after this share of the search shows that a longer one would find more. */
    private static final double LAST_THIRD = 2.0 / 3;

    private final Domain domain;
    private final FoundModes modes;
    private final StartCandidates candidates;
    private final Symmetries symmetries = new Symmetries();

    /** Relabellings of known peaks, which start ascents before any candidate. */
    private final List<double[]> images = new ArrayList<>();

    private final Outliers outliers = new Outliers();
    private final GradientTrial trial = new GradientTrial();
    private long turns;
    private long peaks;
    private long misses;
    private long credit;
    private long spent;
    private long effort;
    private long ascents;
    private long fruitless;

    /** Starts a search. */
    public ModeSearch(Domain domain) {
        this.domain = domain;
        this.candidates = new StartCandidates(domain);
        this.modes = new FoundModes(Axes.of(domain));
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
        look(seen, objective, evaluator.target(), budget);
        settle(seen, objective, budget);
        while (credit > limit - objective.left()
                && objective.left() > 0
                && !(candidates.isEmpty() && images.isEmpty())) {
            long now = spent + limit - objective.left();
            double lastFind =
                    found().stream().mapToDouble(FoundMode::foundAt).max().orElse((double) now);
            long wave = 1
                    + Math.min(
                            (long) (now - lastFind) / QUIET, Math.min(WIDEST_WAVE, (credit + spent - now) / TEST_COST));
            List<EvaluatedPoint> starts = nextStarts(objective, seen, wave);
            for (int k = 0; k < starts.size(); k++) {
                // After a find the others may be explained by it, so they wait for another test.
                if (k > 0 && (fruitless == 0 || credit <= limit - objective.left())) {
                    candidates.add(starts.get(k), extrapolations());
                    continue;
                }
                Optional<FoundMode> mode = modes.explore(objective, starts.get(k), this::explainBy);
                ascents++;
                boolean fresh = mode.isPresent()
                        && mode.get().foundBy() == 0
                        && mode.get().kind() == FoundMode.Kind.PEAK;
                fruitless = fresh ? 0 : fruitless + 1;
                if (fresh) {
                    relabel(objective, mode.get(), evaluator.target().names());
                }
                mode.ifPresent(found -> found.credit(0, (double) (spent + limit - objective.left())));
            }
        }
        credit -= limit - objective.left();
        spent += limit - objective.left();
        candidates.prune();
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
                && found().stream().anyMatch(mode -> mode.kind() != FoundMode.Kind.PEAK)) {
            points(seen.get(0), 1).stream()
                    .findFirst()
                    .flatMap(point -> modes.settle(objective, point, this::explainBy))
                    .ifPresent(bulk -> bulk.credit(0, (double) effort));
        }
    }

    /** Screens the ladder's states and probes of its own for points worth ascending from. */
    private void look(List<List<Point<double[]>>> seen, Objective objective, Target<double[]> target, long budget) {
        Optional<Reference<double[]>> prior = target.reference();
        double[] origin = new double[domain.freeDimension()];
        for (int k = 0; k < STARTS; k++) {
            double[] start = target.start(objective.random());
            Matrices.addScaled(origin, 1.0 / STARTS, domain.contains(start) ? domain.toFree(start) : origin.clone());
        }
        List<FoundMode.Maximum> known =
                modes.all().stream().flatMap(mode -> mode.maxima().stream()).toList();
        List<Extrapolation> extrapolations = extrapolations();
        boolean crowded = peaks >= CROWDED;
        double looks = (crowded ? CROWDED_LOOKING : LOOKING)
                * budget
                / (Math.max(1, known.size()) * (LOOK_OVERHEAD + Math.pow(domain.freeDimension(), 2)));
        outliers.know(crowded ? known : List.of());
        for (List<Point<double[]>> level : seen) {
            points(level, looks / seen.size()).forEach(point -> candidates.add(point, extrapolations));
            points(crowded ? level : List.of(), Integer.MAX_VALUE).forEach(outliers::add);
        }
        double probing = crowded
                ? CROWDED_PROBING
                : LEAST_PROBING + (MOST_PROBING - LEAST_PROBING) * fruitless / (fruitless + PATIENCE);
        List<FoundMode.Maximum> highest = known.stream()
                .sorted(Comparator.comparingDouble(maximum -> -maximum.logDensity()))
                .limit(CROWDED)
                .toList();
        double[] chances = crowded ? Probes.chancesOfDiffering(highest) : new double[0];
        long probes =
                known.isEmpty() ? 0 : (long) Math.ceil(Math.min(probing * budget, crowded ? Double.MAX_VALUE : looks));
        for (long probe = 0; probe < probes; ) {
            long first = probe;
            for (EvaluatedPoint point : objective.at(
                    (int) Math.min(PROBES_A_BATCH, probes - probe),
                    k -> crowded && prior.isPresent() && (first + k) % UNCROSSED != 0
                            ? Probes.crossed(
                                    highest,
                                    chances,
                                    domain.toFree(prior.get().draw(objective.random())),
                                    objective.random())
                            : Probes.near(known, origin, misses, objective.random()))) {
                misses += point.inSupport() ? 0 : 1;
                outliers.add(point);
                if (probe++ < looks) {
                    candidates.add(point, extrapolations);
                }
            }
        }
    }

    private void explainBy(FoundMode.Maximum maximum) {
        candidates.explainBy(new Extrapolation(domain, maximum));
        outliers.explainBy(maximum);
    }

    /** Returns the points to ascend from next. Up to so many candidates are tested side by side. */
    private List<EvaluatedPoint> nextStarts(Objective objective, List<List<Point<double[]>>> seen, long wave) {
        if (!images.isEmpty()) {
            return Stream.of(objective.atState(images.remove(0)))
                    .filter(EvaluatedPoint::inSupport)
                    .toList();
        }
        // The first ascent is from the start, which the user may have chosen well.
        List<EvaluatedPoint> cold = ascents == 0 && !seen.isEmpty() ? points(seen.get(0), 1) : List.of();
        if (!cold.isEmpty()) {
            return Stream.of(cold.get(0)).filter(EvaluatedPoint::inSupport).toList();
        }
        if (!outliers.isEmpty() && objective.random().nextInt(CANDIDATE_TURN) != 0) {
            return Stream.of(outliers.take()).filter(EvaluatedPoint::inSupport).toList();
        }
        List<EvaluatedPoint> taken = new ArrayList<>();
        while (taken.size() < wave && !candidates.isEmpty()) {
            taken.add(candidates.take(turns++, objective.random()));
        }
        // The test can be fooled, so now and then an ascent starts without it.
        List<Boolean> known = objective.inParallel(
                taken.size(), (own, k) -> own.random().nextInt(UNTESTED) != 0 && modes.onKnownSlope(own, taken.get(k)));
        return IntStream.range(0, taken.size())
                .filter(k -> !known.get(k))
                .mapToObj(taken::get)
                .toList();
    }

    private List<Extrapolation> extrapolations() {
        return modes.all().stream()
                .flatMap(mode -> mode.maxima().stream())
                .map(maximum -> new Extrapolation(domain, maximum))
                .toList();
    }

    /** Queues the relabellings of a new peak, and those of the others if it shows a new symmetry. */
    private void relabel(Objective objective, FoundMode peak, List<String> names) {
        int known = symmetries.all().size();
        if (++peaks <= LAST_TESTED_PEAK && Long.bitCount(peaks) == 1) {
            symmetries.seek(objective, domain, peak.top().shape(), names);
        }
        double[] shares = modes.shares();
        for (int h = 0; h < shares.length; h++) {
            FoundMode mode = modes.all().get(h);
            for (int g = mode == peak ? 0 : known; g < symmetries.all().size() && shares[h] > LEAST_RELABELLED; g++) {
                double[] image = Symmetries.apply(
                        symmetries.all().get(g),
                        objective.state(mode.top().shape().centre()));
                if (mode.kind() == FoundMode.Kind.PEAK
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

    /** Returns about so many of a level's states, without repeats. */
    private List<EvaluatedPoint> points(List<Point<double[]>> level, double most) {
        List<EvaluatedPoint> points = new ArrayList<>();
        int stride = (int) Math.max(1, level.size() / Math.max(1, most));
        double[] previous = {};
        for (int i = 0; i < level.size(); i += stride) {
            double[] state = level.get(i).state();
            if (!Arrays.equals(state, previous) && domain.contains(state)) {
                points.add(
                        new EvaluatedPoint(domain.toFree(state), level.get(i).logTarget() + domain.logJacobian(state)));
            }
            previous = state;
        }
        return points;
    }

    /** Returns whether modes that matter turned up late. */
    public boolean stillFinding() {
        return foundLate(mode -> true);
    }

    private boolean foundLate(Predicate<FoundMode> counted) {
        double[] shares = modes.shares();
        return shares.length == 0
                || IntStream.range(0, shares.length)
                                .filter(i -> (found().get(i).kind() == FoundMode.Kind.PEAK
                                                || found().get(i).kind() == FoundMode.Kind.BULK)
                                        && time(found().get(i)) > LAST_THIRD
                                        && counted.test(found().get(i)))
                                .mapToDouble(i -> shares[i] * shares[i])
                                .sum()
                        > LATE_MASS * LATE_MASS;
    }

    /** Returns whether any of several searches is still finding, other than by catching up with all the rest. */
    public static boolean anyLate(List<ModeSearch> searches) {
        return searches.stream()
                .anyMatch(search -> search.foundLate(
                        mode -> searches.size() == 1 || !searches.stream().allMatch(other -> other.knows(mode))));
    }

    /**
     * Returns whether a heavy peak is known to one of several searches only, or to none before the time {@code late}.
     */
    public static boolean anyDoubtful(List<ModeSearch> searches, double late) {
        for (ModeSearch search : searches) {
            double[] shares = search.modes.shares();
            for (int h = 0; h < shares.length && searches.size() > 1; h++) {
                FoundMode mode = search.found().get(h);
                if (mode.kind() == FoundMode.Kind.PEAK
                        && shares[h] > LATE_MASS
                        && searches.stream()
                                .allMatch(other -> other == search
                                        || !other.knows(mode)
                                        || (search.time(mode) > late
                                                && other.modes
                                                        .capturing(mode.top().point())
                                                        .filter(same -> other.time(same) > late)
                                                        .isPresent()))) {
                    return true;
                }
            }
        }
        return false;
    }

    /** On a ridge or a plateau no two searches find the same maxima, so there an equal log density must do. */
    private boolean knows(FoundMode peak) {
        return modes.capturing(peak.top().point()).isPresent()
                || (peak.maxima().size() > 1
                        && found().stream()
                                .anyMatch(own -> FoundModes.level(
                                        own.top().logDensity(), peak.top().logDensity())));
    }

    private List<FoundMode> found() {
        return modes.all();
    }

    /**
     * Returns the modes to build on. Beside typical states, a place on the way down a funnel would only trap the fit's
     * chains.
     */
    public List<FoundMode> proposals() {
        boolean settled = found().stream().anyMatch(mode -> mode.kind() == FoundMode.Kind.TYPICAL);
        return found().stream()
                .filter(mode -> !settled || mode.kind() == FoundMode.Kind.PEAK || mode.kind() == FoundMode.Kind.TYPICAL)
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
        candidates.save(out);
        outliers.save(out);
        symmetries.save(out);
        trial.save(out);
        out.writeInt(images.size());
        for (double[] image : images) {
            Codec.DOUBLES.write(image, out);
        }

        for (long count : new long[] {credit, spent, effort, ascents, fruitless, turns, peaks, misses}) {
            out.writeLong(count);
        }
    }

    @Override
    public void restore(DataInput in) throws IOException {
        modes.restore(in);
        candidates.restore(in);
        outliers.restore(in);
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
        turns = in.readLong();
        peaks = in.readLong();
        misses = in.readLong();
    }
}
