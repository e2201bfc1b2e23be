package io.aee.mixture.internal.discrete;

import io.aee.api.Evaluator;
import io.aee.api.Point;
import io.aee.api.Stateful;
import io.aee.kernels.internal.walk.CoordinateLayout;
import io.aee.kernels.internal.walk.StateSpace;
import io.aee.mixture.internal.mixture.Component;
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

/** Proposes components: at first for the search's peaks, and later wherever the levels' states show mass that the fit lacks. */
final class ComponentBirths<S> implements Stateful {
    /** A peak's rough mass ignores all dependence, so one is passed over only if that is this far below the best, in logs. */
    private static final double HOPELESS = 10;

    private static final double HOPELESS_A_COORDINATE = 0.1;

    /** A state is uncovered if its importance weight is above the mean by this, in logs. */
    static final double UNCOVERED = 3;

    /** A seed's weight is a guess, within these limits. */
    static final double LIGHTEST = 1e-3;

    private static final double HEAVIEST = 0.05;

    /** The guess for a place where a cold level has been, which is thus unlikely to be very light. */
    private static final double OF_MASS = 0.005;

    /** So many visits of a chain that the mixture cannot help are taken to be worth one draw. */
    private static final double VISITS_A_DRAW = 3;

    private static final int MOST_A_ROUND = 2;
    private static final int STATES_A_LEVEL = 16;

    /** An ascent may run to so many times its block's budget. Later blocks pay that back. */
    private static final int OVERRUN = 4;

    /** Two ascents whose log densities agree to this have reached one peak, or its twin. */
    private static final double SAME_HEIGHT = 1e-9;

    private final StateSpace<S> space;
    private List<HalfFit.Seed<S>> seeds = new ArrayList<>();

    /** The logarithms of the importance weights at the cold level's states in this round. */
    private List<Double> coldRatios = new ArrayList<>();

    private long credit;

    ComponentBirths(StateSpace<S> space) {
        this.space = space;
    }

    /** Picks at most so many of the peaks, by turns the heaviest and the furthest from those picked. */
    static <S> List<HalfFit.Seed<S>> first(CoordinateLayout layout, List<LocalMaximum<S>> peaks, int most) {
        double best = peaks.stream().mapToDouble(LocalMaximum::logMass).max().orElseThrow();
        double[] masses =
                peaks.stream().mapToDouble(peak -> peak.logMass() - best).toArray();
        double[] distances = Arrays.stream(masses)
                .map(mass -> mass > -hopeless(layout) ? Double.POSITIVE_INFINITY : 0)
                .toArray();
        List<HalfFit.Seed<S>> seeds = new ArrayList<>();
        while (seeds.size() < most) {
            double[] merits = seeds.size() % 2 == 0 ? masses : distances;
            Optional<Integer> next = IntStream.range(0, masses.length)
                    .filter(i -> distances[i] >= LocalMaximum.APART)
                    .boxed()
                    .max(Comparator.comparingDouble(i -> merits[i]));
            if (next.isEmpty()) {
                break;
            }
            LocalMaximum<S> peak = peaks.get(next.get());
            double weight = Math.max(LIGHTEST, Math.exp(masses[next.get()]));
            seeds.add(new HalfFit.Seed<>(peak.seed(layout, weight), peak.point()));
            Arrays.setAll(distances, i -> Math.min(distances[i], peak.distance(layout, peaks.get(i))));
        }
        return seeds;
    }

    static double hopeless(CoordinateLayout layout) {
        return HOPELESS + HOPELESS_A_COORDINATE * layout.dimension();
    }

    /** Returns this round's seeds, and one for where the defensive component's chain has found the fit too thin. */
    List<HalfFit.Seed<S>> seeds(HalfFit<S> fit, List<Stratum.Visit<S>> defensive) {
        List<Stratum.Visit<S>> uncovered = defensive.subList(defensive.size() / 2, defensive.size()).stream()
                .filter(visit -> visit.logRatio() > fit.logEvidence() + UNCOVERED)
                .toList();
        if (uncovered.isEmpty()) {
            return seeds;
        }

        Point<S> last = uncovered.get(uncovered.size() - 1).point();
        Component near = moved(new MixtureDensity<>(space, fit.mixture()), last);
        double[] cells = new double[space.layout.cellCount()];
        uncovered.forEach(
                visit -> near.labels().count(space.site(visit.point().state()).labels, 1.0 / uncovered.size(), cells));
        Component seed = near.labelled(near.labels().fitted(cells, uncovered.size() / VISITS_A_DRAW))
                .weighing(LIGHTEST);
        return Stream.concat(seeds.stream(), Stream.of(new HalfFit.Seed<>(seed, last)))
                .toList();
    }

    /** Returns the nearest component's shape at a point. */
    private Component moved(MixtureDensity<S> density, Point<S> point) {
        MixtureDensity.Value value = density.at(point.state());
        Component near = density.mixture.component(value.top);
        return new Component(near.shape().moved(value.site.numbers, axis -> 1), near.freedom(), OF_MASS)
                .labelled(near.labels().towards(value.site.labels));
    }

    List<Double> coldRatios() {
        return coldRatios;
    }

    void newRound() {
        seeds = new ArrayList<>();
        coldRatios = new ArrayList<>();
    }

    /** Proposes one of the search's peaks, if it may be heavy and the fit has no component for it. */
    void recall(List<LocalMaximum<S>> peaks, MixtureDensity<S> density, double logEvidence) {
        peaks.stream()
                .filter(peak -> peak.logMass() > logEvidence + Math.log(LIGHTEST) && lacks(density, peak, logEvidence))
                .findFirst()
                .ifPresent(peak -> propose(peak, logEvidence));
    }

    /** Ascends from the state of the greatest importance weight, at all levels or the cold one. Returns what that cost. */
    long inspect(
            List<List<Point<S>>> seen,
            MixtureDensity<S> density,
            double logEvidence,
            Evaluator<S> evaluator,
            long budget) {
        credit = Math.min(credit, 0) + budget;
        if (seen.isEmpty()) {
            return 0;
        }
        List<Point<S>> cold = Lists.thinned(seen.get(0), STATES_A_LEVEL);
        cold.forEach(point -> coldRatios.add(density.logRatio(point)));
        Comparator<Point<S>> byRatio = Comparator.comparingDouble(density::logRatio);
        Predicate<Point<S>> uncovered = point -> density.logRatio(point) > logEvidence + UNCOVERED;
        Optional<Point<S>> ofMass = cold.stream().filter(uncovered).max(byRatio);
        Point<S> start = ofMass.or(() -> seen.stream()
                        .flatMap(level -> Lists.thinned(level, STATES_A_LEVEL).stream())
                        .filter(uncovered)
                        .max(byRatio))
                .orElse(null);
        if (start == null || credit <= 0 || seeds.size() >= MOST_A_ROUND) {
            return 0;
        }
        CoordinateAscent<S> ascent = new CoordinateAscent<>(space, evaluator, start, OVERRUN * budget);
        LocalMaximum<S> peak = ascent.finish(List.of());
        if (lacks(density, peak, logEvidence) && peak.logMass() > logEvidence - hopeless(space.layout)) {
            propose(peak, logEvidence);
        } else if (ofMass.isPresent()) {
            seeds.add(new HalfFit.Seed<>(moved(density, start), start));
        }
        credit -= ascent.evaluations();
        return ascent.evaluations();
    }

    private boolean lacks(MixtureDensity<S> density, LocalMaximum<S> peak, double logEvidence) {
        return density.logRatio(peak.point()) > logEvidence + UNCOVERED
                && seeds.stream()
                        .noneMatch(seed ->
                                Math.abs(seed.start().logTarget() - peak.point().logTarget()) < SAME_HEIGHT);
    }

    private void propose(LocalMaximum<S> peak, double logEvidence) {
        double weight = Math.max(LIGHTEST, Math.min(HEAVIEST, Math.exp(peak.logMass() - logEvidence)));
        seeds.add(new HalfFit.Seed<>(peak.seed(space.layout, weight), peak.point()));
    }

    @Override
    public void save(DataOutput out) throws IOException {
        Lists.write(seeds, (seed, to) -> seed.write(space, to), out);
        Lists.writeDoubles(coldRatios, out);
        out.writeLong(credit);
    }

    @Override
    public void restore(DataInput in) throws IOException {
        seeds = Lists.read(from -> HalfFit.Seed.read(space, from), in);
        coldRatios = Lists.readDoubles(in);
        credit = in.readLong();
    }
}
