package io.aee.mixture.internal.discrete;

import io.aee.api.Domain;
import io.aee.api.Evaluator;
import io.aee.kernels.internal.Axes;
import io.aee.kernels.internal.gradient.GradientTrial;
import io.aee.kernels.internal.walk.CoordinateLayout;
import io.aee.kernels.internal.walk.Coordinates;
import io.aee.kernels.internal.walk.StateSpace;
import io.aee.mixture.internal.mixture.CategoricalSampler;
import io.aee.mixture.internal.mixture.Component;
import io.aee.mixture.internal.mixture.Ellipsoid;
import io.aee.mixture.internal.mixture.LabelTables;
import io.aee.mixture.internal.search.Bfgs;
import io.aee.mixture.internal.search.Curvature;
import io.aee.mixture.internal.search.EvaluatedPoint;
import io.aee.mixture.internal.search.Objective;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Laplace's approximation (Tierney and Kadane 1986) of a mixed target's real numbers, given its labels. A label that
 * hardly interacts with the numbers enters a component's tables. One that moves them, as an indicator does its
 * coefficient, is seldom changed by a walk, so its other values get components of their own. Those are sought from the
 * heaviest component outwards.
 */
final class ConditionalLaplace implements DiscreteSurveyor.Seeding<double[]> {
    /** A label moves the numbers if the log odds of a value differ by this much among this many draws of them. */
    private static final double COUPLED = 4;

    private static final int DRAWS = 3;

    /** The neighbours of a component are sought if it has this share of the mass, and kept if they have the second. */
    private static final double EXPANDED = 1e-3;

    private static final double KEPT = 1e-4;

    /** At most this many components are tried for each that can be kept. */
    private static final int TRIES_A_COMPONENT = 4;

    /** The expected number of labels that a component draws uniformly. */
    private static final double STRAY_LABELS = 0.02;

    /** A shape that is wider than this, or spans fewer doubles, lies on a plateau or down a funnel. */
    private static final double WIDEST = 1e20;

    private static final double LEAST_RESOLUTION = 1e3;

    private final Domain domain;
    private final StateSpace<double[]> space;
    private final CoordinateLayout layout;
    private final Axes reals;

    /** A component at a peak, with its log mass, and the states there with each value that moves the numbers. */
    private record Peak(HalfFit.Seed<double[]> seed, double logMass, List<double[]> neighbours) {
        Ellipsoid shape() {
            return seed.component().shape();
        }
    }

    ConditionalLaplace(Domain domain) {
        this.domain = domain;
        this.space = StateSpace.of(domain);
        this.layout = space.layout;
        this.reals = Axes.ofReals(domain);
    }

    @Override
    public List<HalfFit.Seed<double[]>> improve(
            List<HalfFit.Seed<double[]>> rough, int most, Evaluator<double[]> evaluator, long budget) {
        GradientTrial trial = new GradientTrial();
        trial.tryAt(evaluator, domain, rough.get(0).start().state());
        Objective objective = new Objective(domain, domain, evaluator, trial.passed(), budget);
        List<HalfFit.Seed<double[]>> seeds = new ArrayList<>();
        List<Peak> peaks = new ArrayList<>();
        for (HalfFit.Seed<double[]> seed : rough) {
            Optional<Peak> found = peak(
                    objective, evaluator, seed.start().state(), seed.component().shape());
            if (found.isEmpty()) {
                seeds.add(seed);
            } else if (peaks.stream().noneMatch(known -> same(known, found.get()))) {
                peaks.add(found.get());
            }
        }
        List<Peak> neighbours = neighbours(peaks, TRIES_A_COMPONENT * most, objective, evaluator);
        double best = Stream.concat(peaks.stream(), neighbours.stream())
                .mapToDouble(Peak::logMass)
                .max()
                .orElse(0);
        Stream.concat(
                        peaks.stream().filter(peak -> peak.logMass() > best - ComponentBirths.hopeless(layout)),
                        neighbours.stream()
                                .filter(peak -> peak.logMass() > best + Math.log(KEPT))
                                .sorted(Comparator.comparingDouble(peak -> -peak.logMass())))
                .limit(most - seeds.size())
                .forEach(peak -> seeds.add(
                        peak.seed().weighing(Math.max(ComponentBirths.LIGHTEST, Math.exp(peak.logMass() - best)))));
        return seeds;
    }

    private boolean same(Peak a, Peak b) {
        return labelsOf(a.seed().start().state())
                        .equals(labelsOf(b.seed().start().state()))
                && a.shape().distance(b.shape().centre()) < 1;
    }

    private Coordinates labelsOf(double[] state) {
        return new Coordinates(space.site(state).labels, new double[0]);
    }

    /** Returns the peaks that changes of one label after another lead to, by a best-first search. */
    private List<Peak> neighbours(List<Peak> starts, int tries, Objective objective, Evaluator<double[]> evaluator) {
        PriorityQueue<Peak> open = new PriorityQueue<>(Comparator.comparingDouble(peak -> -peak.logMass()));
        open.addAll(starts);
        Set<Coordinates> tried = new HashSet<>();
        starts.forEach(peak -> tried.add(labelsOf(peak.seed().start().state())));
        List<Peak> found = new ArrayList<>();
        double logTotal = Double.NEGATIVE_INFINITY;
        while (!open.isEmpty() && open.peek().logMass() > logTotal + Math.log(EXPANDED)) {
            Peak from = open.remove();
            logTotal = WeighedStrata.logSumExp(new double[] {logTotal, from.logMass()});
            for (double[] state : from.neighbours()) {
                if (tried.size() < tries && tried.add(labelsOf(state))) {
                    peak(objective, evaluator, state, from.shape()).ifPresent(peak -> {
                        found.add(peak);
                        open.add(peak);
                    });
                }
            }
        }
        return found;
    }

    /** Ascends in the real numbers, from a guess at the shape; empty if there is no peak, or the allowance runs out. */
    private Optional<Peak> peak(Objective whole, Evaluator<double[]> evaluator, double[] start, Ellipsoid guess) {
        double[] free = domain.toFree(start);
        Objective section = whole.section(reals, free);
        EvaluatedPoint from = section.at(reals.project(free));
        if (!from.inSupport()) {
            return Optional.empty();
        }
        double[] widths = guess.widths();
        Bfgs ascent = new Bfgs(section, from, Arrays.copyOfRange(widths, layout.integers, widths.length));
        EvaluatedPoint top = ascent.run(point -> false);
        Ellipsoid ofReals = Curvature.shapeAt(section, top, ascent.widths());
        if (whole.left() <= (long) DRAWS * layout.cellCount()
                || !(ofReals.resolution() > LEAST_RESOLUTION)
                || !IntStream.range(0, reals.size()).allMatch(axis -> ofReals.spread(axis) < WIDEST)) {
            return Optional.empty();
        }
        double[] state = section.state(top.position());
        Coordinates site = space.site(state);
        Ellipsoid shape = ofReals.after(
                guess.axes(), Arrays.copyOf(site.numbers, layout.integers), Arrays.copyOf(widths, layout.integers));
        List<double[]> neighbours = new ArrayList<>();
        LabelTables tables = tables(whole, section, ofReals, state, neighbours);
        double logMass = top.logDensity()
                + shape.logVolume()
                + layout.numbers() / 2.0 * Math.log(2 * Math.PI)
                - tables.logProbability(site.labels);
        return Optional.of(new Peak(
                new HalfFit.Seed<>(Component.gaussian(shape, 1).labelled(tables), evaluator.evaluate(state)),
                logMass,
                neighbours));
    }

    /** Returns each label's distribution around a peak, without the values that move the numbers, which it lists. */
    private LabelTables tables(
            Objective whole, Objective section, Ellipsoid shape, double[] peak, List<double[]> neighbours) {
        List<EvaluatedPoint> draws = section
                .at(
                        layout.labels() == 0 ? 0 : DRAWS,
                        k -> shape.place(DoubleStream.generate(section.random()::nextGaussian)
                                .limit(reals.size())
                                .toArray()))
                .stream()
                .filter(EvaluatedPoint::inSupport)
                .toList();
        double[] odds = new double[layout.cellCount()];
        for (int label = 0; label < layout.labels(); label++) {
            double[] logOdds = new double[layout.counts[label]];
            for (int value = 0; value < logOdds.length; value++) {
                if (value != space.label(peak, label)) {
                    double[] changed = space.withLabel(peak, label, value);
                    Objective other = whole.section(reals, domain.toFree(changed));
                    DoubleSummaryStatistics ratios = draws.stream()
                            .mapToDouble(draw -> other.at(draw.position()).logDensity() - draw.logDensity())
                            .summaryStatistics();
                    boolean free = !draws.isEmpty() && ratios.getMax() - ratios.getMin() < COUPLED;
                    logOdds[value] = free ? ratios.getAverage() : Double.NEGATIVE_INFINITY;
                    if (!free) {
                        neighbours.add(changed);
                    }
                }
            }
            System.arraycopy(CategoricalSampler.shares(logOdds), 0, odds, layout.cells[label], logOdds.length);
        }
        return LabelTables.of(layout, cell -> odds[cell], STRAY_LABELS / layout.labels());
    }
}
