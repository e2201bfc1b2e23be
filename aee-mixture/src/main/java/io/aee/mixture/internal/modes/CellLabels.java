package io.aee.mixture.internal.modes;

import io.aee.mixture.internal.UnionFind;
import io.aee.mixture.internal.search.FoundMode;
import io.aee.mixture.internal.search.FoundModes;
import io.aee.mixture.internal.search.Objective;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Joins peaks into modes, and gives each cell to one of them.
 *
 * <p>Peaks that a ridge joins are one mode. An ascent that finds no peak with mass, as in a funnel, says nothing: its
 * cell follows the cells that it overlaps, and a group of cells without any peak is a mode of its own.
 */
final class CellLabels {
    /** A lighter group of cells without a peak is taken for an outlying part of the nearest mode. */
    private static final double LIGHTEST_PEAKLESS = 2e-3;

    /** The modes, each with its peaks, highest first; none for a mode without a peak. */
    final List<List<FoundMode>> modes = new ArrayList<>();

    /** Each cell's mode. */
    final int[] labels;

    private final Cells cells;
    private final List<List<FoundMode>> votes;
    private final Map<FoundMode, Integer> modeOfPeak = new HashMap<>();

    /** Seeks ridges within the section's allowance. */
    CellLabels(Objective section, Cells cells, CellAscents ascents) {
        this.cells = cells;
        this.votes = ascents.votes;
        this.labels = new int[cells.size()];
        joinPeaks(section, ascents.peaks());
        label();
    }

    /** Tries a ridge between the peaks of each cell and of neighbouring cells. A peak joins one higher mode at most. */
    private void joinPeaks(Objective section, List<FoundMode> peaks) {
        Map<FoundMode, Integer> rank = new HashMap<>();
        peaks.forEach(peak -> rank.put(peak, rank.size()));
        List<Set<Integer>> higher =
                Stream.<Set<Integer>>generate(TreeSet::new).limit(peaks.size()).toList();
        for (int cell = 0; cell < cells.size(); cell++) {
            Set<Integer> near = new TreeSet<>();
            cells.neighbours(cell).forEach(other -> votes.get(other).forEach(vote -> near.add(rank.get(vote))));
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
            if ((first < 0 || second < 0) && link.strength() > Cells.NEIGHBOURLY) {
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

    int modeOf(FoundMode peak) {
        return Objects.requireNonNull(modeOfPeak.get(peak));
    }

    /** Returns the share of a cell's ascents that reached each mode. */
    Map<Integer, Double> shares(int cell) {
        Map<Integer, Double> shares = new TreeMap<>();
        votes.get(cell)
                .forEach(
                        vote -> shares.merge(modeOf(vote), 1.0 / votes.get(cell).size(), Double::sum));
        return shares;
    }
}
