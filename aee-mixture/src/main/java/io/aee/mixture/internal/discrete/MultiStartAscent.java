package io.aee.mixture.internal.discrete;

import io.aee.api.Evaluator;
import io.aee.api.Point;
import io.aee.api.Stateful;
import io.aee.kernels.internal.walk.CoordinateLayout;
import io.aee.kernels.internal.walk.Coordinates;
import io.aee.kernels.internal.walk.StateSpace;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;

/** One replicate's search for peaks, by ascents from its ladder's states and from probes that avoid the known peaks. */
final class MultiStartAscent<S> implements Stateful {
    /** Only the heaviest peaks are kept. */
    private static final int MOST_PEAKS = 128;

    private static final int MOST_COLD_STATES = 64;

    /** A probe's odds against a value that all known peaks share are up to the exponential of this. */
    private static final double STRONGEST_REPULSION = 8;

    /** The peaks do not explain a state whose density is this much higher than they predict, in logs. */
    private static final double UNEXPLAINED = 5;

    /** Peaks that differ in fewer coordinates than this have one another within a step of the profile density. */
    private static final double NEIGHBOURING = 2;

    /** So many of them are renewed in a block, so that they span many blocks. */
    private static final int COLD_STATES_A_BLOCK = 4;

    /** A probe avoids up to so many of the heaviest peaks. More would take up all values alike. */
    private static final int MOST_AVOIDED = 8;

    private final StateSpace<S> space;
    private List<LocalMaximum<S>> peaks = new ArrayList<>();

    /** Some of the cold level's latest states, which show what the ladder has found without any ascent. */
    private List<Point<S>> cold = new ArrayList<>();

    /** The evaluations that may still be spent, which is negative after an ascent has run over. */
    private long credit;

    private long ascents;

    MultiStartAscent(StateSpace<S> space) {
        this.space = space;
    }

    /** Returns the peaks, heaviest first. */
    List<LocalMaximum<S>> peaks() {
        return peaks;
    }

    List<Point<S>> cold() {
        return cold;
    }

    /** Returns all that this search has reached. */
    List<Point<S>> finds() {
        return Stream.concat(peaks.stream().map(LocalMaximum::point), cold.stream())
                .toList();
    }

    /** Returns whether a longer search could help: most ascents end at a known peak, and the mass lies around the peaks. */
    boolean promising() {
        if (peaks.isEmpty() || peaks.size() == MOST_PEAKS || 2L * peaks.size() > ascents) {
            return false;
        }
        double best = peaks.get(0).logMass();
        MixtureDensity<S> density = new MixtureDensity<>(
                space,
                new LatentClassModel(
                        space.layout,
                        peaks.stream()
                                .map(peak -> peak.seed(
                                        space.layout, Math.exp(Math.max(-UNEXPLAINED, peak.logMass() - best))))
                                .toList()));
        return 2
                        * cold.stream()
                                .filter(point -> density.logRatio(point) > best + UNEXPLAINED)
                                .count()
                < cold.size();
    }

    void advance(List<List<Point<S>>> seen, Evaluator<S> evaluator, long budget, long limit) {
        if (!seen.isEmpty()) {
            cold.addAll(Lists.thinned(seen.get(0), COLD_STATES_A_BLOCK));
            cold.subList(0, Math.max(0, cold.size() - MOST_COLD_STATES)).clear();
        }
        RandomGenerator random = evaluator.random();
        List<List<Point<S>>> levels =
                seen.stream().filter(level -> !level.isEmpty()).toList();
        credit += budget;
        for (long left = limit; credit > 0 && left > 1 && !levels.isEmpty(); ) {
            boolean probing = !peaks.isEmpty() && random.nextBoolean();
            List<Point<S>> level = levels.get(peaks.isEmpty() ? 0 : random.nextInt(levels.size()));
            Point<S> start = level.get(random.nextInt(level.size()));
            if (probing) {
                start = StateSpace.evaluate(evaluator, probe(start, evaluator));
            }
            long spent = 1;
            if (start.logTarget() > Double.NEGATIVE_INFINITY) {
                CoordinateAscent<S> ascent = new CoordinateAscent<>(space, evaluator, start, left - 1);
                if (probing) {
                    ascent.settleNumbers();
                }
                add(ascent.finish(peaks));
                spent += ascent.evaluations();
            }
            credit -= spent;
            left -= spent;
        }
    }

    /** Ascends further from the peaks by the {@linkplain CoordinateAscent#ascendProfile profile density}, those furthest apart first. */
    void ascendProfiles(Evaluator<S> evaluator, long budget) {
        CoordinateLayout layout = space.layout;
        if (layout.labels() == 0 || layout.numbers() == 0) {
            return;
        }
        List<LocalMaximum<S>> starts = List.copyOf(peaks);
        double[] distances = new double[starts.size()];
        Arrays.fill(distances, Double.POSITIVE_INFINITY);
        for (long left = budget; left > 0 && !starts.isEmpty(); ) {
            int furthest = LatentClassModel.greatest(distances, distances.length);
            if (distances[furthest] < NEIGHBOURING) {
                return;
            }
            LocalMaximum<S> start = starts.get(furthest);
            CoordinateAscent<S> ascent = new CoordinateAscent<>(space, evaluator, start.point(), left);
            ascent.ascendProfile(start);
            left -= ascent.evaluations();
            // The peak's shape is measured even if the budget has run out, or its seed would be of no use.
            CoordinateAscent<S> last = new CoordinateAscent<>(space, evaluator, ascent.point(), budget);
            LocalMaximum<S> end = last.finish(peaks);
            left -= last.evaluations();
            add(end);
            Arrays.setAll(
                    distances,
                    i -> Math.min(
                            distances[i],
                            Math.min(start.distance(layout, starts.get(i)), end.distance(layout, starts.get(i)))));
        }
    }

    /** Far from the known peaks their slopes are lowest, so that an unknown one's is likeliest to lead. */
    private S probe(Point<S> beside, Evaluator<S> evaluator) {
        CoordinateLayout layout = space.layout;
        RandomGenerator random = evaluator.random();
        double[] taken = new double[layout.cellCount()];
        List<LocalMaximum<S>> avoided = peaks.subList(0, 1 + random.nextInt(Math.min(peaks.size(), MOST_AVOIDED)));
        for (LocalMaximum<S> peak : avoided) {
            for (int label = 0; label < layout.labels(); label++) {
                taken[layout.cells[label] + peak.site().labels[label]] += 1.0 / avoided.size();
            }
        }
        double repulsion = random.nextDouble(STRONGEST_REPULSION);
        LabelTables tables = LabelTables.of(layout, cell -> Math.exp(-repulsion * taken[cell]), 0);
        int[] labels = new int[layout.labels()];
        Arrays.setAll(labels, label -> tables.draw(label, random));
        S numbers = random.nextBoolean() ? beside.state() : evaluator.target().start(random);
        return space.state(new Coordinates(labels, space.site(numbers).numbers));
    }

    private void add(LocalMaximum<S> peak) {
        ascents++;
        if (peaks.stream().noneMatch(known -> known.sameAs(space.layout, peak))) {
            peaks.add(peak);
            peaks.sort(Comparator.comparingDouble(known -> -known.logMass()));
            peaks.subList(Math.min(MOST_PEAKS, peaks.size()), peaks.size()).clear();
        }
    }

    @Override
    public void save(DataOutput out) throws IOException {
        Lists.write(peaks, (peak, to) -> peak.write(space, to), out);
        Lists.write(cold, space::write, out);
        out.writeLong(credit);
        out.writeLong(ascents);
    }

    @Override
    public void restore(DataInput in) throws IOException {
        peaks = Lists.read(from -> LocalMaximum.read(space, from), in);
        cold = Lists.read(space::readPoint, in);
        credit = in.readLong();
        ascents = in.readLong();
    }
}
