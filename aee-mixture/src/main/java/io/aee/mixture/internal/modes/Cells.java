package io.aee.mixture.internal.modes;

import io.aee.kernels.internal.Axes;
import io.aee.mixture.internal.mixture.CategoricalSampler;
import io.aee.mixture.internal.mixture.Component;
import io.aee.mixture.internal.mixture.Responsibilities;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;

/**
 * One factor's draws, sorted by the component that is most responsible for them. A cell is such a component, of either
 * half's fit, so a draw lies in one cell of each half that covers it.
 */
final class Cells {
    /** Cells are neighbours if they share this much of the mass of either. */
    static final double NEIGHBOURLY = 0.02;

    /** A smaller responsibility adds too little to an overlap to be worth an entry. */
    private static final double LEAST_SHARE = 1e-4;

    /** A draw, in the domain's free coordinates of the factor, with the half that drew it and its cells. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared, and nobody changes the arrays.
    record CellDraw(double[] point, double weight, int half, int[] cells) {}

    final List<Component> components = new ArrayList<>();
    final List<List<CellDraw>> members = new ArrayList<>();

    /** For each cell, the mass that it shares with each other cell, as a share of its own. */
    final List<Map<Integer, Double>> overlaps = new ArrayList<>();

    /** The index of each half's first cell, and last their number. */
    final int[] firsts;

    /** Each half's fit with this factor alone, so that the others are not evaluated. */
    private final List<FitDensity> halves;

    /** Each cell's share of the mass. Where components overlap, that is not its component's weight. */
    private final double[] weights;

    Cells(List<Fit> fits, int factor, List<List<Draw>> draws, Runnable checkStop) {
        this.halves = fits.stream()
                .map(fit -> new FitDensity(fit.with(List.of(fit.factors.get(factor)))))
                .toList();
        this.firsts = new int[fits.size() + 1];
        for (int half = 0; half < fits.size(); half++) {
            components.addAll(fits.get(half).factors.get(factor).components());
            firsts[half + 1] = components.size();
        }
        for (int cell = 0; cell < components.size(); cell++) {
            members.add(new ArrayList<>());
            overlaps.add(new TreeMap<>());
        }
        double[] masses = new double[components.size()];
        for (int half = 0; half < draws.size(); half++) {
            double total = draws.get(half).stream().mapToDouble(Draw::weight).sum();
            for (Draw draw : draws.get(half)) {
                checkStop.run();
                add(draw.state(), draw.weight() / total, half, masses);
            }
        }
        for (int cell = 0; cell < masses.length; cell++) {
            double mass = masses[cell];
            overlaps.get(cell).replaceAll((other, shared) -> shared / mass);
        }
        this.weights = new double[masses.length];
        for (int half = 0; half < fits.size(); half++) {
            // A cell without draws may still hold about as much as one would stand for.
            double unseen = 1.0 / (1 + draws.get(half).size());
            for (int cell = firsts[half]; cell < firsts[half + 1]; cell++) {
                weights[cell] = masses[cell] > 0
                        ? masses[cell] / fits.size()
                        : Math.min(unseen, components.get(cell).weight());
            }
            double total =
                    Arrays.stream(weights, firsts[half], firsts[half + 1]).sum() * fits.size();
            IntStream.range(firsts[half], firsts[half + 1]).forEach(cell -> weights[cell] /= total);
        }
    }

    private void add(double[] state, double weight, int drawnBy, double[] masses) {
        int[] cells = cellsOf(state, drawnBy);
        Fit fit = halves.get(0).fit;
        CellDraw member =
                new CellDraw(fit.factors.get(0).axes().project(fit.domain.toFree(state)), weight, drawnBy, cells);
        for (int cell : cells) {
            members.get(cell).add(member);
            masses[cell] += weight;
            int half = halfOf(cell);
            Responsibilities shares = halves.get(half).at(state).factors[0];
            for (int k = 0; k < shares.count(); k++) {
                if (firsts[half] + shares.component(k) != cell && shares.share(k) > LEAST_SHARE) {
                    overlaps.get(cell).merge(firsts[half] + shares.component(k), weight * shares.share(k), Double::sum);
                }
            }
            for (int other : cells) {
                if (other != cell) {
                    overlaps.get(cell).merge(other, weight, Double::sum);
                }
            }
        }
    }

    /** Returns a state's cell in each half that covers it, and in the half {@code own} whether or not that does. */
    int[] cellsOf(double[] state, int own) {
        return IntStream.range(0, halves.size())
                .filter(half ->
                        half == own || halves.get(half).at(state).factors[0].covered())
                .map(half -> firsts[half] + halves.get(half).at(state).top(0))
                .toArray();
    }

    /** Returns the cells that share much of this one's mass. */
    List<Integer> neighbours(int cell) {
        return overlaps.get(cell).entrySet().stream()
                .filter(overlap -> overlap.getValue() > NEIGHBOURLY)
                .map(Map.Entry::getKey)
                .toList();
    }

    private int halfOf(int cell) {
        return cell < firsts[1] ? 0 : 1;
    }

    int size() {
        return components.size();
    }

    /** Returns a cell's share of the mass of all halves together. */
    double weight(int cell) {
        return weights[cell];
    }

    /** Returns the cell, among those that pass a test, to which a cell's centre is nearest. */
    int nearest(int cell, IntPredicate among) {
        double[] centre = components.get(cell).shape().centre();
        return IntStream.range(0, size())
                .filter(among)
                .boxed()
                .min(Comparator.comparingDouble(
                        other -> components.get(other).shape().distance(centre)))
                .orElse(cell);
    }

    /** Draws one of a cell's members by its weight. */
    CellDraw draw(int cell, RandomGenerator random) {
        List<CellDraw> own = members.get(cell);
        return own.get(new CategoricalSampler(
                        own.stream().mapToDouble(CellDraw::weight).toArray())
                .draw(random));
    }

    /** Returns a cell's centre in the domain's free coordinates: its own if that is a state, or else a draw's. */
    double[] centre(int cell, double[] base) {
        Fit fit = halves.get(0).fit;
        Axes axes = fit.factors.get(0).axes();
        double[] whole = fit.chart.toFree(fit.domain.fromFree(base)).clone();
        axes.embed(components.get(cell).shape().centre(), whole);
        double[] state = fit.chart.fromFree(whole);
        if (fit.domain.contains(state)) {
            return axes.project(fit.domain.toFree(state));
        }
        return members.get(cell).isEmpty()
                ? axes.project(base)
                : members.get(cell).get(0).point();
    }
}
