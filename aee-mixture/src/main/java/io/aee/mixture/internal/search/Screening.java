package io.aee.mixture.internal.search;

import io.aee.api.Domain;
import io.aee.api.Point;
import io.aee.api.Stateful;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** Keeps the points that are most worth an ascent, out of the ladder's states and random {@link Probes}. */
final class Screening implements Stateful {
    /** The share of the budget that goes to probes. The rest ascends from the best of them. */
    private static final double PROBING = 0.7;

    /** The most arithmetic, for each evaluation of the budget, that goes into sorting points into shells. */
    private static final double LOOKING = 2500;

    /** Comparing a point with a maximum costs d² operations, and about this many more. */
    private static final int LOOK_OVERHEAD = 20;

    /** Probes draw nearer as they miss the support, which they learn of after each batch. */
    private static final int PROBES_A_BATCH = 128;

    private final Domain domain;
    private final FoundModes modes;
    private final StartCandidates candidates;

    /** The probes that fell outside the support. */
    private long misses;

    Screening(Domain domain, FoundModes modes) {
        this.domain = domain;
        this.modes = modes;
        this.candidates = new StartCandidates(modes);
    }

    /** Screens one block's states and probes. */
    void look(List<List<Point<double[]>>> seen, Objective objective, IndependentStarts starts, long budget) {
        List<FoundMode.Maximum> known =
                modes.all().stream().flatMap(mode -> mode.maxima().stream()).toList();
        double looks = LOOKING / (Math.max(1, known.size()) * (LOOK_OVERHEAD + Math.pow(domain.freeDimension(), 2)));
        for (List<Point<double[]>> level : seen) {
            points(level, Math.min(1 - PROBING, looks) * budget / seen.size()).forEach(candidates::add);
        }
        long probes = known.isEmpty() ? 0 : (long) Math.ceil(PROBING * budget);
        for (long done = 0; done < probes; done += PROBES_A_BATCH) {
            List<EvaluatedPoint> batch = objective.at(
                    (int) Math.min(PROBES_A_BATCH, probes - done),
                    k -> Probes.near(known, starts.origin(), misses, objective.random()));
            misses += batch.stream().filter(point -> !point.inSupport()).count();
            batch.stream()
                    .sorted(Comparator.comparingDouble(point -> -point.logDensity()))
                    .limit((long) Math.ceil(looks * batch.size()))
                    .forEach(candidates::add);
        }
    }

    /** Removes up to this many candidates, tests them side by side, and returns those that lie on no known slope. */
    List<EvaluatedPoint> nextStarts(Objective objective, long wave) {
        List<EvaluatedPoint> taken = candidates.take(wave);
        List<Boolean> known = objective.inParallel(taken.size(), (own, k) -> modes.onKnownSlope(own, taken.get(k)));
        return IntStream.range(0, taken.size())
                .filter(k -> !known.get(k))
                .mapToObj(taken::get)
                .toList();
    }

    boolean hasCandidates() {
        return !candidates.isEmpty();
    }

    /** Sorts the candidates anew, after a maximum has been found. */
    void resort() {
        candidates.resort();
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

    @Override
    public void save(DataOutput out) throws IOException {
        candidates.save(out);
        out.writeLong(misses);
    }

    @Override
    public void restore(DataInput in) throws IOException {
        candidates.restore(in);
        misses = in.readLong();
    }
}
