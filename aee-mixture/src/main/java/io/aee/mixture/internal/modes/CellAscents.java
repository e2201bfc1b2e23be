package io.aee.mixture.internal.modes;

import io.aee.mixture.internal.search.FoundMode;
import io.aee.mixture.internal.search.FoundModes;
import io.aee.mixture.internal.search.Objective;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Ascents from a sample of draws, stratified by cell (Cochran 1977, chapter 5). Each cell gets about its share, and
 * more where its draws or its neighbours' reach several peaks. Each ascent is a vote for the peak that it reached.
 */
final class CellAscents {
    /** Ascents stop at this many for each cell and a few more, except in cells that lead to several modes. */
    private static final int ASCENTS_A_CELL = 3;

    private static final int FEWEST_ASCENTS = 24;

    /** No more are made in all, which leaves a weight an error of about a hundredth. */
    private static final int MOST_ASCENTS = 1500;

    /** A cell whose neighbours lead elsewhere is sampled as if it had this many times its weight. */
    private static final double DOUBTFUL = 10;

    /** A lighter cell is not worth an ascent. */
    static final double LIGHTEST = 1e-5;

    /** A wave has at most so many ascents, and so many for each earlier one. */
    private static final int WIDEST_WAVE = 64;

    private static final int WAVE_GROWTH = 16;

    /** Stands for a cell's count of ascents before its first, which thus comes early. */
    private static final double FIRST_ASCENT = 0.02;

    /** A wave is planned as if its ascents cost this many times the mean so far. */
    private static final int COST_MARGIN = 2;

    /** The modes that were known before these ascents. */
    final List<FoundMode> searched;

    /** For each cell, the peaks that the ascents from it reached. */
    final List<List<FoundMode>> votes = new ArrayList<>();

    private final Objective section;
    private final FoundModes found;
    private final Cells cells;

    /** The ascents from each cell, and those that reached each peak. */
    private final int[] ascents;

    private final Map<FoundMode, Integer> arrivals = new HashMap<>();

    /** Ascends within the section's allowance, but for {@code reserve} evaluations. It adds to the modes found. */
    CellAscents(Objective section, FoundModes found, Cells cells, long reserve) {
        this.section = section;
        this.found = found;
        this.searched = List.copyOf(found.all());
        this.cells = cells;
        this.ascents = new int[cells.size()];
        IntStream.range(0, cells.size()).forEach(cell -> votes.add(new ArrayList<>()));
        optimise(reserve);
        dropUnconfirmed();
        guessUntried();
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
                        .filter(peak -> peak.kind() == FoundMode.Type.PEAK)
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
            if (overlap.getValue() > Cells.NEIGHBOURLY && !theirs.isEmpty() && theirs.get(0) != own.get(0)) {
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

    int[] cellsAt(FoundMode peak) {
        return cells.cellsOf(section.state(peak.top().shape().centre()), -1);
    }

    /** Returns all the peaks, highest first. */
    List<FoundMode> peaks() {
        return Stream.of(searched.stream(), found.all().stream(), votes.stream().flatMap(List::stream))
                .flatMap(stream -> stream)
                .filter(peak -> peak.kind() == FoundMode.Type.PEAK)
                .distinct()
                .sorted(Comparator.comparingDouble(peak -> -peak.top().logDensity()))
                .toList();
    }
}
