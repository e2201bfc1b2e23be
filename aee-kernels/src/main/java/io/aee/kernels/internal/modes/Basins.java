package io.aee.kernels.internal.modes;

import io.aee.kernels.internal.UnionFind;
import io.aee.kernels.internal.mixture.Ellipsoid;
import io.aee.kernels.internal.search.Bfgs;
import io.aee.kernels.internal.search.EvaluatedPoint;
import io.aee.kernels.internal.search.FoundMode;
import io.aee.kernels.internal.search.FoundModes;
import io.aee.kernels.internal.search.Objective;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Finds one factor's modes as basins of the target, by ascending from a stratified sample of draws.
 *
 * <p>Peaks that a ridge joins are one mode. An ascent that finds no peak with mass, as in a funnel, says nothing: its
 * cell follows the cells that it overlaps, and a group of cells without any peak is a mode of its own.
 */
final class Basins {
    /** Ascents stop at this many for each cell and a few more, except in cells that lead to several modes. */
    private static final int ASCENTS_A_CELL = 3;

    private static final int FEWEST_ASCENTS = 24;

    /** No more are made in all, which leaves a weight an error of about a hundredth. */
    private static final int MOST_ASCENTS = 1500;

    /** A cell whose neighbours lead elsewhere is sampled as if it had this many times its weight. */
    private static final double DOUBTFUL = 10;

    /** Cells are neighbours if they share this much of the mass of either. */
    private static final double NEIGHBOURLY = 0.02;

    /** A lighter group of cells without a peak is taken for an outlying part of the nearest mode. */
    private static final double LIGHTEST_PEAKLESS = 2e-3;

    /** A lighter cell is not worth an ascent. */
    private static final double LIGHTEST = 1e-5;

    /** About so many of the chains' draws are worth an independent one. */
    private static final double DRAWS_AN_INDEPENDENT_ONE = 3;

    /** A wave has at most so many ascents, and so many for each earlier one. */
    private static final int WIDEST_WAVE = 64;

    private static final int WAVE_GROWTH = 16;

    /** Stands for a cell's count of ascents before its first, which thus comes early. */
    private static final double FIRST_ASCENT = 0.02;

    /** A wave is planned as if its ascents cost this many times the mean so far. */
    private static final int COST_MARGIN = 2;

    /** A mode without a peak is given a shape this much narrower than its heaviest cell, which stands for a point. */
    private static final double POINT_WIDTH = 1e-3;

    /** An overlap of a half, that of two equal cells, counts as a whole ascent that ends in the other's mode. */
    private static final int OVERLAP_AS_ASCENTS = 2;

    /** The half-width of a 95% interval. */
    private static final int STANDARD_ERRORS = 2;

    /** Dropping the Jacobian moves a peak within the mode's mass, and so raises it by less than this. */
    private static final int MOST_RISE_A_DIMENSION = 2;

    private final Objective section;
    private final FoundModes found;
    private final List<FoundMode> searched;
    private final Cells cells;

    /** For each cell, the ascents from it, and the peaks that they reached. */
    private final int[] ascents;

    private final List<List<FoundMode>> votes = new ArrayList<>();
    private final Map<FoundMode, Integer> arrivals = new HashMap<>();

    /** The modes, each with its peaks, highest first; none for a mode without a peak. */
    private final List<List<FoundMode>> modes = new ArrayList<>();

    private final Map<FoundMode, Integer> modeOfPeak = new HashMap<>();
    private final int[] labels;

    /** Ascends within the section's allowance, but for {@code reserve} evaluations. It adds to the modes. */
    Basins(Objective section, FoundModes found, Cells cells, long reserve) {
        this.section = section;
        this.found = found;
        this.searched = List.copyOf(found.all());
        this.cells = cells;
        this.ascents = new int[cells.size()];
        this.labels = new int[cells.size()];
        IntStream.range(0, cells.size()).forEach(cell -> votes.add(new ArrayList<>()));
        optimise(reserve);
        dropUnconfirmed();
        guessUntried();
        joinPeaks();
        label();
    }

    private void optimise(long reserve) {
        int planned = Math.min(MOST_ASCENTS, FEWEST_ASCENTS + ASCENTS_A_CELL * cells.size());
        long first = section.left();
        for (int done = 0; done < MOST_ASCENTS && section.left() > reserve; ) {
            // Ascents go in waves, which grow as far as the cost of those so far allows.
            long affordable =
                    done == 0 ? 1 : (section.left() - reserve) * done / (COST_MARGIN * (first - section.left()) + 1);
            long width = Math.max(1, Math.min(affordable, Math.min(WIDEST_WAVE, WAVE_GROWTH * done)));
            List<Cells.CellDraw> wave = new ArrayList<>();
            for (int next; wave.size() < width && (next = nextCell(done + wave.size() < planned)) >= 0; ) {
                Cells.CellDraw member = cells.draw(next, section.random());
                Arrays.stream(member.cells()).forEach(cell -> ascents[cell]++);
                wave.add(member);
            }
            if (wave.isEmpty()) {
                return;
            }
            List<Optional<FoundMode>> reached = found.optimiseAll(
                    section, wave.stream().map(Cells.CellDraw::point).toList());
            for (int k = 0; k < wave.size(); k++) {
                int[] from = wave.get(k).cells();
                reached.get(k)
                        .filter(peak -> peak.kind() == FoundMode.Kind.PEAK)
                        .ifPresent(peak -> {
                            Arrays.stream(from).forEach(cell -> votes.get(cell).add(peak));
                            arrivals.merge(peak, 1, Integer::sum);
                        });
            }
            done += wave.size();
        }
    }

    /** Returns the cell to ascend from next, or -1. Unless {@code anyCell}, it must be a doubtful one. */
    private int nextCell(boolean anyCell) {
        int next = -1;
        double greatest = 0;
        for (int cell = 0; cell < ascents.length; cell++) {
            boolean doubtful = ascents[cell] > 0 && doubtful(cell);
            // The fall in the variance of the weights, but every cell comes early for its first ascent.
            double gain = cells.weight(cell) * (doubtful ? DOUBTFUL : 1) / (ascents[cell] + FIRST_ASCENT);
            if (gain > greatest
                    && cells.weight(cell) > LIGHTEST
                    && !cells.members.get(cell).isEmpty()
                    && (doubtful || anyCell)) {
                greatest = gain;
                next = cell;
            }
        }
        return next;
    }

    private boolean doubtful(int cell) {
        List<FoundMode> own = votes.get(cell);
        if (own.isEmpty()) {
            return false;
        }
        for (FoundMode vote : own) {
            if (vote != own.get(0)) {
                return true;
            }
        }
        for (Map.Entry<Integer, Double> overlap : cells.overlaps.get(cell).entrySet()) {
            List<FoundMode> theirs = votes.get(overlap.getKey());
            if (overlap.getValue() > NEIGHBOURLY && !theirs.isEmpty() && theirs.get(0) != own.get(0)) {
                return true;
            }
        }
        return false;
    }

    /** An ascent can stall where there is no peak, but two seldom stall at one place. */
    private boolean confirmed(FoundMode peak) {
        return peak.foundBy() + arrivals.getOrDefault(peak, 0) > 1;
    }

    private void dropUnconfirmed() {
        votes.forEach(own -> own.removeIf(peak -> !confirmed(peak)));
    }

    /** A cell that no ascent started from goes to the heaviest peak that lies in it. */
    private void guessUntried() {
        for (FoundMode peak : peaks().stream()
                .sorted(Comparator.comparingDouble(peak -> -peak.logMass()))
                .toList()) {
            for (int cell : cellsAt(peak)) {
                if (votes.get(cell).isEmpty() && (ascents[cell] == 0 || confirmed(peak))) {
                    votes.get(cell).add(peak);
                }
            }
        }
    }

    private int[] cellsAt(FoundMode peak) {
        return cells.cellsOf(section.state(peak.top().shape().centre()), -1);
    }

    private List<FoundMode> peaks() {
        return Stream.of(searched.stream(), found.all().stream(), votes.stream().flatMap(List::stream))
                .flatMap(stream -> stream)
                .filter(peak -> peak.kind() == FoundMode.Kind.PEAK)
                .distinct()
                .sorted(Comparator.comparingDouble(peak -> -peak.top().logDensity()))
                .toList();
    }

    /** Tries a ridge between the peaks of each cell and of neighbouring cells. A peak joins one higher mode at most. */
    private void joinPeaks() {
        List<FoundMode> peaks = peaks();
        Map<FoundMode, Integer> rank = new HashMap<>();
        peaks.forEach(peak -> rank.put(peak, rank.size()));
        List<Set<Integer>> higher =
                Stream.<Set<Integer>>generate(TreeSet::new).limit(peaks.size()).toList();
        for (int cell = 0; cell < cells.size(); cell++) {
            Set<Integer> near = new TreeSet<>();
            neighbours(cell).forEach(other -> votes.get(other).forEach(vote -> near.add(rank.get(vote))));
            votes.get(cell).forEach(vote -> near.add(rank.get(vote)));
            for (FoundMode vote : votes.get(cell)) {
                int own = Objects.requireNonNull(rank.get(vote));
                near.stream()
                        .filter(other -> other != own)
                        .forEach(other -> higher.get(Math.max(own, other)).add(Math.min(own, other)));
            }
        }
        UnionFind sets = new UnionFind(peaks.size());
        for (int low = 0; low < peaks.size(); low++) {
            for (int high : higher.get(low)) {
                // Two modes that rise far above this peak stay apart, even if it lies on the saddle between them.
                double lowerTop = peaks.get(Math.max(sets.find(low), sets.find(high)))
                        .top()
                        .logDensity();
                if (sets.find(low) != sets.find(high)
                        && FoundModes.level(lowerTop, peaks.get(low).top().logDensity())
                        && FoundModes.linked(section, peaks.get(low), peaks.get(high))) {
                    sets.join(low, high);
                }
            }
        }
        for (int k = 0; k < peaks.size(); k++) {
            if (sets.find(k) == k) {
                modeOfPeak.put(peaks.get(k), modes.size());
                modes.add(new ArrayList<>());
            }
            modeOfPeak.put(peaks.get(k), modeOf(peaks.get(sets.find(k))));
            modes.get(modeOf(peaks.get(k))).add(peaks.get(k));
        }
    }

    private int modeOf(FoundMode peak) {
        return Objects.requireNonNull(modeOfPeak.get(peak));
    }

    private List<Integer> neighbours(int cell) {
        return cells.overlaps.get(cell).entrySet().stream()
                .filter(overlap -> overlap.getValue() > NEIGHBOURLY)
                .map(Map.Entry::getKey)
                .toList();
    }

    /** Gives each cell the mode of most of its ascents, or else that of the cell that it overlaps most. */
    private void label() {
        for (int cell = 0; cell < labels.length; cell++) {
            labels[cell] = shares(cell).entrySet().stream()
                    .max(Map.Entry.comparingByValue())
                    .map(Map.Entry::getKey)
                    .orElse(-1);
        }
        record Overlap(int from, int to, double strength) {}
        List<Overlap> links = new ArrayList<>();
        for (int cell = 0; cell < labels.length; cell++) {
            int from = cell;
            cells.overlaps.get(cell).forEach((to, strength) -> links.add(new Overlap(from, to, strength)));
        }
        // Single linkage, strongest links first, that never joins two labelled groups.
        links.sort(Comparator.comparingDouble(link -> -link.strength()));
        UnionFind groups = new UnionFind(labels.length);
        for (Overlap link : links) {
            int first = labels[groups.find(link.from())];
            int second = labels[groups.find(link.to())];
            if ((first < 0 || second < 0) && link.strength() > NEIGHBOURLY) {
                groups.join(link.from(), link.to());
                labels[groups.find(link.from())] = Math.max(first, second);
            }
        }
        double[] masses = new double[labels.length];
        IntStream.range(0, labels.length).forEach(cell -> masses[groups.find(cell)] += cells.weight(cell));
        for (int cell = 0; cell < labels.length; cell++) {
            if (labels[groups.find(cell)] < 0 && (masses[groups.find(cell)] > LIGHTEST_PEAKLESS || modes.isEmpty())) {
                labels[groups.find(cell)] = modes.size();
                modes.add(List.of());
            }
        }
        Arrays.setAll(labels, cell -> labels[groups.find(cell)]);
        int[] known = labels.clone();
        Arrays.setAll(
                labels,
                cell -> known[cell] >= 0 ? known[cell] : known[cells.nearest(cell, other -> known[other] >= 0)]);
    }

    /** Returns the share of a cell's ascents that reached each mode. */
    private Map<Integer, Double> shares(int cell) {
        Map<Integer, Double> shares = new TreeMap<>();
        votes.get(cell)
                .forEach(
                        vote -> shares.merge(modeOf(vote), 1.0 / votes.get(cell).size(), Double::sum));
        return shares;
    }

    /** Returns the shape of a mode's highest peak, or else a tiny one at the centre of its heaviest cell. */
    Ellipsoid maximum(int mode, double[] base) {
        if (!modes.get(mode).isEmpty()) {
            return modes.get(mode).get(0).top().shape();
        }
        int heaviest = cellsOf(mode)
                .boxed()
                .max(Comparator.comparingDouble(cells::weight))
                .orElseThrow();
        double[] centre = cells.centre(heaviest, base);
        double[] widths = new double[centre.length];
        Arrays.setAll(
                widths,
                i -> POINT_WIDTH * cells.components.get(heaviest).shape().spread(i));
        return Ellipsoid.axisAligned(section.axes(), centre, widths);
    }

    private IntStream cellsOf(int mode) {
        return IntStream.range(0, labels.length).filter(cell -> labels[cell] == mode);
    }

    /** Returns the mode with a peak at a point, or else that of the point's cell. */
    int modeAt(double[] point) {
        for (int mode = 0; mode < modes.size(); mode++) {
            if (modes.get(mode).stream().anyMatch(peak -> peak.top().shape().distance(point) < 1)) {
                return mode;
            }
        }
        return labels[cells.cellsOf(section.state(point), 0)[0]];
    }

    /** Returns the modes, with the error that the sample of ascents leaves in their weights. */
    FactorModes modes(double[] base) {
        double[] labelled = new double[modes.size()];
        double[] variances = new double[modes.size()];
        List<Map<Integer, Double>> masses = Stream.<Map<Integer, Double>>generate(TreeMap::new)
                .limit(modes.size())
                .toList();
        for (int cell = 0; cell < labels.length; cell++) {
            int label = labels[cell];
            double weight = cells.weight(cell);
            Map<Integer, Double> shares = votes.get(cell).isEmpty() ? Map.of(label, 1.0) : shares(cell);
            labelled[label] += weight;
            shares.forEach((mode, share) -> masses.get(mode).merge(label, weight * share, Double::sum));
            // Ascents that all agree may still have missed a neighbour's part, so the overlaps count as one more
            // ascent.
            int count = votes.get(cell).size();
            Map<Integer, Double> smoothed = new TreeMap<>();
            shares.forEach((mode, share) -> smoothed.put(mode, Math.max(1, count) * share));
            cells.overlaps
                    .get(cell)
                    .forEach((other, overlap) ->
                            smoothed.merge(labels[other], Math.min(1, OVERLAP_AS_ASCENTS * overlap), Double::sum));
            double total =
                    smoothed.values().stream().mapToDouble(Double::doubleValue).sum();
            // The ascents start from a sample of draws, which has an error of its own.
            double noise = 1.0 / Math.max(1, count)
                    + (count == 0
                            ? 0
                            : DRAWS_AN_INDEPENDENT_ONE / cells.members.get(cell).size());
            // The halves' cells share their ascents, and so their errors.
            smoothed.forEach((mode, sum) -> variances[mode] +=
                    (cells.firsts.length - 1) * weight * weight * sum / total * (1 - sum / total) * Math.min(1, noise));
        }
        List<FactorModes.Basin> entries = new ArrayList<>();
        for (int mode = 0; mode < modes.size(); mode++) {
            Map<Integer, Double> shares = masses.get(mode);
            double weight =
                    shares.values().stream().mapToDouble(Double::doubleValue).sum();
            shares.replaceAll((label, mass) -> mass / labelled[label]);
            entries.add(entry(mode, base, weight, shares, STANDARD_ERRORS * Math.sqrt(Math.max(0, variances[mode]))));
        }
        return new FactorModes(
                entries,
                IntStream.range(1, cells.firsts.length)
                        .mapToObj(half -> Arrays.copyOfRange(labels, cells.firsts[half - 1], cells.firsts[half]))
                        .toList());
    }

    private FactorModes.Basin entry(int mode, double[] base, double weight, Map<Integer, Double> shares, double doubt) {
        BitSet finders = new BitSet();
        double foundAt = Double.POSITIVE_INFINITY;
        for (FoundMode peak : searched) {
            if (peak.kind() == FoundMode.Kind.PEAK
                    ? modeOf(peak) == mode
                    : Arrays.stream(cellsAt(peak)).anyMatch(cell -> labels[cell] == mode)) {
                finders.or(peak.finders());
                foundAt = Math.min(foundAt, peak.foundAt());
            }
        }
        int foundBy = finders.cardinality();
        if (foundBy == 0) {
            // The search missed it and the fit did not, and the halves fit apart.
            foundBy = (int) IntStream.range(0, labels.length)
                    .filter(cell -> labels[cell] == mode || shares(cell).containsKey(mode))
                    .mapToObj(cell -> cell < cells.firsts[1])
                    .distinct()
                    .count();
            foundAt = 0;
        }
        double[] peak = maximum(mode, base).centre();
        boolean worthMoving = !modes.get(mode).isEmpty() && weight > LIGHTEST;
        return new FactorModes.Basin(
                worthMoving ? usersPeak(modes.get(mode).get(0).top()) : peak, weight, foundBy, foundAt, shares, doubt);
    }

    /** The Jacobian moves a peak, and keeps it off a bound. The user is shown the peak of their own density. */
    private double[] usersPeak(FoundMode.Maximum maximum) {
        Objective own = section.withoutJacobian();
        EvaluatedPoint start = own.at(maximum.shape().centre());
        if (!start.inSupport() || start.logDensity() == maximum.logDensity()) {
            return maximum.shape().centre();
        }
        EvaluatedPoint peak = new Bfgs(own, start, maximum.shape().widths()).run(point -> false);
        // Their density may rise without limit towards a bound, or lead to another mode.
        boolean near = peak.logDensity() - start.logDensity() < MOST_RISE_A_DIMENSION * (start.position().length + 1)
                && modeAt(peak.position()) == modeAt(start.position());
        return (near ? peak : start).position();
    }
}
