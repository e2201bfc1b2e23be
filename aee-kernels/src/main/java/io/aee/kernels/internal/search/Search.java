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

/** One replicate's search for modes: it climbs from its ladder's states, and from probes of its own. */
public final class Search implements Stateful {
    /** The share of the budget that goes to probes. It grows while climbs find nothing new. */
    private static final double LEAST_PROBING = 0.2;

    private static final double MOST_PROBING = 0.6;
    /** The fruitless climbs after which it is half way there. */
    private static final double PATIENCE = 2;

    /** With this many peaks, spots are screened by their height, this share of the budget goes to probes, and less arithmetic to the forecasts. */
    private static final int CROWDED = 32;

    private static final double CROWDED_PROBING = 0.5;
    private static final double CROWDED_LOOKING = 250;

    /** One lead in this many is climbed without the hill-valley test. */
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

    /** One more lead is tested at once for each so many evaluations since the last find, up to a limit. */
    private static final long QUIET = 32;

    private static final long WIDEST_WAVE = 16;

    /** The usual evaluations of a test. */
    private static final long TEST_COST = 4;

    private final Domain domain;
    private final Hills hills;
    private final Leads leads;
    private final Symmetries symmetries = new Symmetries();

    /** Relabellings of known peaks, to be climbed before any lead. */
    private final List<double[]> images = new ArrayList<>();

    private final Outliers outliers = new Outliers();
    private final GradientTrial trial = new GradientTrial();
    private long turns;
    private long peaks;
    private long misses;
    private long credit;
    private long spent;
    private long effort;
    private long climbs;
    private long fruitless;

    /** Starts a search. */
    public Search(Domain domain) {
        this.domain = domain;
        this.leads = new Leads(domain);
        this.hills = new Hills(Axes.of(domain));
    }

    /** Does what {@link Scout#search} describes. */
    public void advance(List<List<Point<double[]>>> seen, Evaluator<double[]> evaluator, long budget, long limit) {
        credit += budget;
        effort += budget;

        seen.stream()
                .flatMap(level -> level.stream().limit(1))
                .filter(point -> Double.isFinite(point.logTarget()))
                .forEach(point -> trial.tryAt(evaluator, domain, point.state()));
        Landscape land = new Landscape(domain, domain, evaluator, differentiable(), limit);
        look(seen, land, evaluator.target(), budget);
        settle(seen, land, budget);
        while (credit > limit - land.left() && land.left() > 0 && !(leads.isEmpty() && images.isEmpty())) {
            long now = spent + limit - land.left();
            double lastFind = found().stream().mapToDouble(Hill::foundAt).max().orElse((double) now);
            long wave = 1
                    + Math.min(
                            (long) (now - lastFind) / QUIET, Math.min(WIDEST_WAVE, (credit + spent - now) / TEST_COST));
            List<Spot> starts = nextStarts(land, seen, wave);
            for (int k = 0; k < starts.size(); k++) {
                // After a find the others may be explained by it, so they wait for another test.
                if (k > 0 && (fruitless == 0 || credit <= limit - land.left())) {
                    leads.add(starts.get(k), forecasts());
                    continue;
                }
                Optional<Hill> hill = hills.explore(land, starts.get(k), this::explainBy);
                climbs++;
                boolean fresh = hill.isPresent()
                        && hill.get().foundBy() == 0
                        && hill.get().kind() == Hill.Kind.PEAK;
                fruitless = fresh ? 0 : fruitless + 1;
                if (fresh) {
                    relabel(land, hill.get(), evaluator.target().names());
                }
                hill.ifPresent(found -> found.credit(0, (double) (spent + limit - land.left())));
            }
        }
        credit -= limit - land.left();
        spent += limit - land.left();
        leads.prune();
    }

    /**
     * In many dimensions the way down a funnel passes far from its mass, so there the cold chain's own state is taken for a
     * bulk, each time that the search has doubled.
     */
    private void settle(List<List<Point<double[]>>> seen, Landscape land, long budget) {
        int dimension = domain.freeDimension();
        boolean due = effort > (long) SETTLING * dimension && Long.highestOneBit(effort) > effort - budget;
        if (due
                && dimension > Matrices.LARGE
                && !seen.isEmpty()
                && found().stream().anyMatch(hill -> hill.kind() != Hill.Kind.PEAK)) {
            spots(seen.get(0), 1).stream()
                    .findFirst()
                    .flatMap(spot -> hills.settle(land, spot, this::explainBy))
                    .ifPresent(bulk -> bulk.credit(0, (double) effort));
        }
    }

    /** Screens the ladder's states and probes of its own for spots worth climbing from. */
    private void look(List<List<Point<double[]>>> seen, Landscape land, Target<double[]> target, long budget) {
        Optional<Reference<double[]>> prior = target.reference();
        double[] origin = new double[domain.freeDimension()];
        for (int k = 0; k < STARTS; k++) {
            double[] start = target.start(land.random());
            Matrices.addScaled(origin, 1.0 / STARTS, domain.contains(start) ? domain.toFree(start) : origin.clone());
        }
        List<Hill.Summit> known =
                hills.all().stream().flatMap(hill -> hill.summits().stream()).toList();
        List<Forecast> forecasts = forecasts();
        boolean crowded = peaks >= CROWDED;
        double looks = (crowded ? CROWDED_LOOKING : LOOKING)
                * budget
                / (Math.max(1, known.size()) * (20 + Math.pow(domain.freeDimension(), 2)));
        outliers.know(crowded ? known : List.of());
        for (List<Point<double[]>> level : seen) {
            spots(level, looks / seen.size()).forEach(spot -> leads.add(spot, forecasts));
            spots(crowded ? level : List.of(), Integer.MAX_VALUE).forEach(outliers::add);
        }
        double probing = crowded
                ? CROWDED_PROBING
                : LEAST_PROBING + (MOST_PROBING - LEAST_PROBING) * fruitless / (fruitless + PATIENCE);
        List<Hill.Summit> highest = known.stream()
                .sorted(Comparator.comparingDouble(summit -> -summit.height()))
                .limit(CROWDED)
                .toList();
        double[] chances = crowded ? Probes.chancesOfDiffering(highest) : new double[0];
        long probes =
                known.isEmpty() ? 0 : (long) Math.ceil(Math.min(probing * budget, crowded ? Double.MAX_VALUE : looks));
        for (long probe = 0; probe < probes; ) {
            long first = probe;
            for (Spot spot : land.at(
                    (int) Math.min(PROBES_A_BATCH, probes - probe),
                    k -> crowded && prior.isPresent() && (first + k) % 8 != 0
                            ? Probes.crossed(
                                    highest, chances, domain.toFree(prior.get().draw(land.random())), land.random())
                            : Probes.near(known, origin, misses, land.random()))) {
                misses += spot.inside() ? 0 : 1;
                outliers.add(spot);
                if (probe++ < looks) {
                    leads.add(spot, forecasts);
                }
            }
        }
    }

    private void explainBy(Hill.Summit summit) {
        leads.explainBy(new Forecast(domain, summit));
        outliers.explainBy(summit);
    }

    /** Returns the spots to climb from next. Up to so many leads are tested side by side. */
    private List<Spot> nextStarts(Landscape land, List<List<Point<double[]>>> seen, long wave) {
        if (!images.isEmpty()) {
            return Stream.of(land.atState(images.remove(0)))
                    .filter(Spot::inside)
                    .toList();
        }
        // The first climb is from the start, which the user may have chosen well.
        List<Spot> cold = climbs == 0 && !seen.isEmpty() ? spots(seen.get(0), 1) : List.of();
        if (!cold.isEmpty()) {
            return Stream.of(cold.get(0)).filter(Spot::inside).toList();
        }
        if (!outliers.isEmpty() && land.random().nextInt(4) != 0) {
            return Stream.of(outliers.take()).filter(Spot::inside).toList();
        }
        List<Spot> taken = new ArrayList<>();
        while (taken.size() < wave && !leads.isEmpty()) {
            taken.add(leads.take(turns++, land.random()));
        }
        // The test can be fooled, so now and then a lead is climbed without it.
        List<Boolean> known = land.inParallel(
                taken.size(), (own, k) -> own.random().nextInt(UNTESTED) != 0 && hills.onKnownSlope(own, taken.get(k)));
        return IntStream.range(0, taken.size())
                .filter(k -> !known.get(k))
                .mapToObj(taken::get)
                .toList();
    }

    private List<Forecast> forecasts() {
        return hills.all().stream()
                .flatMap(hill -> hill.summits().stream())
                .map(summit -> new Forecast(domain, summit))
                .toList();
    }

    /** Queues the relabellings of a new peak, and those of the others if it shows a new symmetry. */
    private void relabel(Landscape land, Hill peak, List<String> names) {
        int known = symmetries.all().size();
        if (++peaks <= LAST_TESTED_PEAK && Long.bitCount(peaks) == 1) {
            symmetries.seek(land, domain, peak.top().shape(), names);
        }
        double[] shares = hills.shares();
        for (int h = 0; h < shares.length; h++) {
            Hill hill = hills.all().get(h);
            for (int g = hill == peak ? 0 : known; g < symmetries.all().size() && shares[h] > LEAST_RELABELLED; g++) {
                double[] image = Symmetries.apply(
                        symmetries.all().get(g), land.state(hill.top().shape().centre()));
                if (hill.kind() == Hill.Kind.PEAK
                        && domain.contains(image)
                        && hills.capturing(new Spot(
                                        domain.toFree(image), hill.top().height()))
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
    private List<Spot> spots(List<Point<double[]>> level, double most) {
        List<Spot> spots = new ArrayList<>();
        int stride = (int) Math.max(1, level.size() / Math.max(1, most));
        double[] previous = {};
        for (int i = 0; i < level.size(); i += stride) {
            double[] state = level.get(i).state();
            if (!Arrays.equals(state, previous) && domain.contains(state)) {
                spots.add(new Spot(domain.toFree(state), level.get(i).logTarget() + domain.logJacobian(state)));
            }
            previous = state;
        }
        return spots;
    }

    /** Returns whether modes that matter turned up late. */
    public boolean stillFinding() {
        return foundLate(hill -> true);
    }

    private boolean foundLate(Predicate<Hill> counted) {
        double[] shares = hills.shares();
        return shares.length == 0
                || IntStream.range(0, shares.length)
                                .filter(i -> (found().get(i).kind() == Hill.Kind.PEAK || found().get(i).kind() == Hill.Kind.BULK) && time(found().get(i)) > 2.0 / 3
                                        && counted.test(found().get(i)))
                                .mapToDouble(i -> shares[i] * shares[i])
                                .sum()
                        > LATE_MASS * LATE_MASS;
    }

    /** Returns whether any of several searches is still finding, other than by catching up with all the rest. */
    public static boolean anyLate(List<Search> searches) {
        return searches.stream()
                .anyMatch(search -> search.foundLate(
                        hill -> searches.size() == 1 || !searches.stream().allMatch(other -> other.knows(hill))));
    }

    /** Returns whether a heavy peak is known to one of several searches only, or to none before the time {@code late}. */
    public static boolean anyDoubtful(List<Search> searches, double late) {
        for (Search search : searches) {
            double[] shares = search.hills.shares();
            for (int h = 0; h < shares.length && searches.size() > 1; h++) {
                Hill hill = search.found().get(h);
                if (hill.kind() == Hill.Kind.PEAK
                        && shares[h] > LATE_MASS
                        && searches.stream()
                                .allMatch(other -> other == search
                                        || !other.knows(hill)
                                        || (search.time(hill) > late
                                                && other.hills
                                                        .capturing(hill.top().spot())
                                                        .filter(same -> other.time(same) > late)
                                                        .isPresent()))) {
                    return true;
                }
            }
        }
        return false;
    }

    /** On a ridge or a plateau no two searches find the same summits, so there an equal height must do. */
    private boolean knows(Hill peak) {
        return hills.capturing(peak.top().spot()).isPresent()
                || (peak.summits().size() > 1
                        && found().stream()
                                .anyMatch(own -> Hills.level(
                                        own.top().height(), peak.top().height())));
    }

    private List<Hill> found() {
        return hills.all();
    }

    /** Returns the hills to build on. Beside typical states, a place on the way down a funnel would only trap the fit's chains. */
    public List<Hill> proposals() {
        boolean settled = found().stream().anyMatch(hill -> hill.kind() == Hill.Kind.TYPICAL);
        return found().stream()
                .filter(hill -> !settled || hill.kind() == Hill.Kind.PEAK || hill.kind() == Hill.Kind.TYPICAL)
                .toList();
    }

    /** Returns how far through this search one of its hills turned up, from 0 to 1. */
    public double time(Hill hill) {
        return hill.foundAt() / (double) Math.max(spent, effort);
    }

    /** Returns the evaluations that the search was given. */
    public long effort() {
        return effort;
    }

    @Override
    public void save(DataOutput out) throws IOException {
        hills.save(out);
        leads.save(out);
        outliers.save(out);
        symmetries.save(out);
        trial.save(out);
        out.writeInt(images.size());
        for (double[] image : images) {
            Codec.DOUBLES.write(image, out);
        }

        for (long count : new long[] {credit, spent, effort, climbs, fruitless, turns, peaks, misses}) {
            out.writeLong(count);
        }
    }

    @Override
    public void restore(DataInput in) throws IOException {
        hills.restore(in);
        leads.restore(in);
        outliers.restore(in);
        symmetries.restore(in);
        trial.restore(in);
        for (int left = in.readInt(); left > 0; left--) {
            images.add(Codec.DOUBLES.read(in));
        }

        credit = in.readLong();
        spent = in.readLong();
        effort = in.readLong();
        climbs = in.readLong();
        fruitless = in.readLong();
        turns = in.readLong();
        peaks = in.readLong();
        misses = in.readLong();
    }
}
