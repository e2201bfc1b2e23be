package io.aee.mixture.internal.modes;

import io.aee.mixture.internal.mixture.Ellipsoid;
import io.aee.mixture.internal.search.Bfgs;
import io.aee.mixture.internal.search.EvaluatedPoint;
import io.aee.mixture.internal.search.FoundMode;
import io.aee.mixture.internal.search.FoundModes;
import io.aee.mixture.internal.search.Objective;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * One factor's modes as basins of attraction: the weight of each is the share of the draws that ascend to it. That is
 * estimated from {@link CellAscents} and {@link CellLabels}, with the variance of a stratified sample.
 */
final class Basins {

    /** About so many of the chains' draws are worth an independent one. */
    private static final double DRAWS_AN_INDEPENDENT_ONE = 3;

    /** A mode without a peak is given a shape this much narrower than its heaviest cell, which stands for a point. */
    private static final double POINT_WIDTH = 1e-3;

    /** An overlap of a half, that of two equal cells, counts as a whole ascent that ends in the other's mode. */
    private static final int OVERLAP_AS_ASCENTS = 2;

    /** The half-width of a 95% interval. */
    private static final int STANDARD_ERRORS = 2;

    /** Dropping the Jacobian moves a peak within the mode's mass, and so raises it by less than this. */
    private static final int MOST_RISE_A_DIMENSION = 2;

    private final Objective section;
    private final Cells cells;
    private final CellAscents ascents;
    private final CellLabels labelling;
    private final List<List<FoundMode>> modes;
    private final int[] labels;

    /** Ascends within the section's allowance, but for {@code reserve} evaluations. It adds to the modes found. */
    Basins(Objective section, FoundModes found, Cells cells, long reserve) {
        this.section = section;
        this.cells = cells;
        this.ascents = new CellAscents(section, found, cells, reserve);
        this.labelling = new CellLabels(section, cells, ascents);
        this.modes = labelling.modes;
        this.labels = labelling.labels;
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
            Map<Integer, Double> shares =
                    ascents.votes.get(cell).isEmpty() ? Map.of(label, 1.0) : labelling.shares(cell);
            labelled[label] += weight;
            shares.forEach((mode, share) -> masses.get(mode).merge(label, weight * share, Double::sum));
            // Ascents that all agree may still have missed a neighbour's part, so the overlaps count as one more
            // ascent.
            int count = ascents.votes.get(cell).size();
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
        for (FoundMode peak : ascents.searched) {
            if (peak.kind() == FoundMode.Type.PEAK
                    ? labelling.modeOf(peak) == mode
                    : Arrays.stream(ascents.cellsAt(peak)).anyMatch(cell -> labels[cell] == mode)) {
                finders.or(peak.finders());
                foundAt = Math.min(foundAt, peak.foundAt());
            }
        }
        int foundBy = finders.cardinality();
        if (foundBy == 0) {
            // The search missed it and the fit did not, and the halves fit apart.
            foundBy = (int) IntStream.range(0, labels.length)
                    .filter(cell ->
                            labels[cell] == mode || labelling.shares(cell).containsKey(mode))
                    .mapToObj(cell -> cell < cells.firsts[1])
                    .distinct()
                    .count();
            foundAt = 0;
        }
        double[] peak = maximum(mode, base).centre();
        boolean worthMoving = !modes.get(mode).isEmpty() && weight > CellAscents.LIGHTEST;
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
