package io.aee.mixture.internal.discrete;

import io.aee.api.Evaluator;
import io.aee.api.Point;
import io.aee.api.Stateful;
import io.aee.api.internal.SearchCount;
import io.aee.kernels.internal.walk.CoordinateLayout;
import io.aee.kernels.internal.walk.Coordinates;
import io.aee.kernels.internal.walk.StateSpace;
import io.aee.mixture.internal.mixture.LabelTables;
import io.aee.mixture.internal.mixture.Mixture;
import io.aee.mixture.internal.search.Hits;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** One replicate's search for peaks, by counted ascents from independent starts, and by guided ones from its ladder's states and from probes that avoid the known peaks. */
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

    /** One start in this many is an independent one. */
    private static final int COUNTED_PARTS = 3;

    private final StateSpace<S> space;
    private List<LocalMaximum<S>> peaks = new ArrayList<>();

    /** Some of the cold level's latest states, which show what the ladder has found without any ascent. */
    private List<Point<S>> cold = new ArrayList<>();

    /** The evaluations that may still be spent, which is negative after an ascent has run over. */
    private long credit;

    private long ascents;

    /** The evaluations that it was given, the counted ascents, and those that reached each peak. */
    private long effort;

    private long counted;
    private final IdentityHashMap<LocalMaximum<S>, Hits> hits = new IdentityHashMap<>();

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

    long effort() {
        return effort;
    }

    /** Pools the counts of some searches. */
    static <S> SearchCount count(List<MultiStartAscent<S>> searches) {
        long[] made = searches.stream().mapToLong(search -> search.counted).toArray();
        List<LocalMaximum<S>> distinct = new ArrayList<>();
        List<Hits> pooled = new ArrayList<>();
        for (int replicate = 0; replicate < made.length; replicate++) {
            MultiStartAscent<S> search = searches.get(replicate);
            for (LocalMaximum<S> peak : search.peaks) {
                Hits own = search.hitsOf(peak).inTurns(replicate, made);
                int same = search.indexIn(distinct, peak);
                if (same < 0) {
                    distinct.add(peak);
                    pooled.add(own);
                } else {
                    pooled.set(same, pooled.get(same).and(own));
                }
            }
        }
        return Hits.count(Arrays.stream(made).sum(), 0, pooled);
    }

    private Hits hitsOf(LocalMaximum<S> peak) {
        return hits.getOrDefault(peak, Hits.NONE);
    }

    private int indexIn(List<LocalMaximum<S>> known, LocalMaximum<S> peak) {
        return IntStream.range(0, known.size())
                .filter(k -> known.get(k).sameAs(space.layout, peak))
                .findFirst()
                .orElse(-1);
    }

    /** Returns all that this search has reached. */
    List<Point<S>> finds() {
        return Stream.concat(peaks.stream().map(LocalMaximum::point), cold.stream())
                .toList();
    }

    /** Returns whether a longer search could help: most ascents end at a known peak, and the mass lies around the peaks. */
    boolean promising() {
        return !peaks.isEmpty() && peaks.size() < MOST_PEAKS && 2L * peaks.size() <= ascents && !massIsElsewhere();
    }

    /** Returns whether the cold level's states lie far from the peaks, as on a warm lattice, so that ascents say little. */
    boolean massIsElsewhere() {
        if (peaks.isEmpty()) {
            return false;
        }
        double best = peaks.get(0).logMass();
        MixtureDensity<S> density = new MixtureDensity<>(
                space,
                new Mixture(peaks.stream()
                        .map(peak -> peak.seed(space.layout, Math.exp(Math.max(-UNEXPLAINED, peak.logMass() - best))))
                        .toList()));
        return 2
                        * cold.stream()
                                .filter(point -> density.logRatio(point) > best + UNEXPLAINED)
                                .count()
                >= cold.size();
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
        effort += budget;
        for (long left = limit; credit > 0 && left > 1 && !levels.isEmpty(); ) {
            boolean independent = !peaks.isEmpty() && random.nextInt(COUNTED_PARTS) == 0;
            boolean probing = independent || (!peaks.isEmpty() && random.nextBoolean());
            List<Point<S>> level = levels.get(peaks.isEmpty() ? 0 : random.nextInt(levels.size()));
            Point<S> start = level.get(random.nextInt(level.size()));
            if (probing) {
                start = StateSpace.evaluate(
                        evaluator, independent ? independentStart(evaluator) : probe(start, evaluator));
            }
            long spent = 1;
            if (start.logTarget() > Double.NEGATIVE_INFINITY) {
                CoordinateAscent<S> ascent = new CoordinateAscent<>(space, evaluator, start, left - 1);
                if (probing) {
                    ascent.settleNumbers();
                }
                LocalMaximum<S> peak = ascent.finish(peaks);
                add(peak);
                spent += ascent.evaluations();
                if (independent && spent < left) {
                    counted++;
                    int same = indexIn(peaks, peak);
                    if (same >= 0) {
                        hits.merge(peaks.get(same), new Hits(1, counted), Hits::and);
                    }
                }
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
            int furthest = IntStream.range(0, distances.length)
                    .reduce((a, b) -> distances[b] > distances[a] ? b : a)
                    .orElseThrow();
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

    /** Returns a draw of the reference or, without one, the target's start with its labels drawn evenly. */
    private S independentStart(Evaluator<S> evaluator) {
        RandomGenerator random = evaluator.random();
        return evaluator
                .target()
                .reference()
                .map(reference -> reference.draw(random))
                .orElseGet(() -> {
                    int[] labels = new int[space.layout.labels()];
                    Arrays.setAll(labels, label -> random.nextInt(space.layout.counts[label]));
                    return space.state(new Coordinates(
                            labels, space.site(evaluator.target().start(random)).numbers));
                });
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
        int[] labels = tables.draw(random);
        S numbers = random.nextBoolean() ? beside.state() : evaluator.target().start(random);
        return space.state(new Coordinates(labels, space.site(numbers).numbers));
    }

    private void add(LocalMaximum<S> peak) {
        ascents++;
        if (indexIn(peaks, peak) < 0) {
            peaks.add(peak);
            peaks.sort(Comparator.comparingDouble(known -> -known.logMass()));
            if (peaks.size() > MOST_PEAKS) {
                hits.remove(peaks.remove(MOST_PEAKS));
            }
        }
    }

    @Override
    public void save(DataOutput out) throws IOException {
        Lists.write(peaks, (peak, to) -> peak.write(space, to), out);
        Lists.write(cold, space::write, out);
        out.writeLong(credit);
        out.writeLong(ascents);
        out.writeLong(effort);
        out.writeLong(counted);
        for (LocalMaximum<S> peak : peaks) {
            hitsOf(peak).write(out);
        }
    }

    @Override
    public void restore(DataInput in) throws IOException {
        peaks = Lists.read(from -> LocalMaximum.read(space, from), in);
        cold = Lists.read(space::readPoint, in);
        credit = in.readLong();
        ascents = in.readLong();
        effort = in.readLong();
        counted = in.readLong();
        for (LocalMaximum<S> peak : peaks) {
            hits.put(peak, Hits.read(in));
        }
    }
}
