package io.aee.mixture.internal.search;

import io.aee.api.Domain;
import io.aee.api.Point;
import io.aee.api.Reference;
import io.aee.api.Stateful;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Keeps the points that are most worth an ascent, out of the ladder's states and random {@link Probes}. */
final class Screening implements Stateful {
    /** The share of the budget that goes to probes. The rest ascends from the best of them. */
    private static final double PROBING = 0.3;

    /**
     * With this many peaks, points are screened by their log density, this share of the budget goes to probes, and less
     * arithmetic to the extrapolations.
     */
    private static final int CROWDED = 32;

    private static final double CROWDED_PROBING = 0.5;

    private static final double CROWDED_LOOKING = 250;

    /** The most arithmetic, for each evaluation of the budget, that goes into looking at the ladder's states. */
    private static final double LOOKING = 2500;

    /** Comparing a point with a maximum costs d² operations, and about this many more. */
    private static final int LOOK_OVERHEAD = 20;

    /** Probes draw nearer as they miss the support, which they learn of after each batch. */
    private static final int PROBES_A_BATCH = 128;

    /** Among many modes one probe in so many is still of the usual kinds, which need no prior. */
    private static final int UNCROSSED = 8;

    /** One candidate in this many starts an ascent without the hill-valley test. */
    private static final int UNTESTED = 300;

    /** While there are outliers, one ascent in so many still starts from a candidate. */
    private static final int CANDIDATE_TURN = 4;

    private final Domain domain;
    private final FoundModes modes;
    private final StartCandidates candidates = new StartCandidates();
    private final Outliers outliers = new Outliers();

    /**
     * The candidates taken, and the probes that fell outside the support. The search saves these with its own counts.
     */
    long turns;

    long misses;

    Screening(Domain domain, FoundModes modes) {
        this.domain = domain;
        this.modes = modes;
    }

    /** Screens one block's states and probes, given the peaks so far. */
    void look(List<List<Point<double[]>>> seen, Objective objective, double[] origin, long budget, long peaks) {
        Optional<Reference<double[]>> prior = objective.target().reference();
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
        double probing = crowded ? CROWDED_PROBING : PROBING;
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

    /** Removes and returns the next starts. Up to so many candidates are tested side by side. */
    List<EvaluatedPoint> nextStarts(Objective objective, long wave) {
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

    boolean hasCandidates() {
        return !candidates.isEmpty();
    }

    /** Keeps only the best for the next block. */
    void prune() {
        candidates.prune();
    }

    /** Marks down the points that a new maximum explains. */
    void explainBy(FoundMode.Maximum maximum) {
        candidates.explainBy(new Extrapolation(maximum));
        outliers.explainBy(maximum);
    }

    /** Returns about so many of a level's states, without repeats. */
    List<EvaluatedPoint> points(List<Point<double[]>> level, double most) {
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

    private List<Extrapolation> extrapolations() {
        return modes.all().stream()
                .flatMap(mode -> mode.maxima().stream())
                .map(Extrapolation::new)
                .toList();
    }

    @Override
    public void save(DataOutput out) throws IOException {
        candidates.save(out);
        outliers.save(out);
    }

    @Override
    public void restore(DataInput in) throws IOException {
        candidates.restore(in);
        outliers.restore(in);
    }
}
