package io.aee.mixture.internal.discrete;

import io.aee.api.ContinuousTarget;
import io.aee.api.Domain;
import io.aee.api.Evaluator;
import io.aee.api.Point;
import io.aee.kernels.internal.Axes;
import io.aee.kernels.internal.gradient.Gradients;
import io.aee.kernels.internal.walk.CoordinateLayout;
import io.aee.kernels.internal.walk.Coordinates;
import io.aee.kernels.internal.walk.StateSpace;
import io.aee.mixture.internal.mixture.CategoricalSampler;
import io.aee.mixture.internal.mixture.LabelTables;
import io.aee.mixture.internal.search.Bfgs;
import io.aee.mixture.internal.search.EvaluatedPoint;
import io.aee.mixture.internal.search.Objective;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Coordinate ascent from one point. The sweep that finds nothing higher also measures the peak's shape. */
final class CoordinateAscent<S> {
    /** A ridge or a funnel may never end, and the fit does not need its top. */
    private static final int MOST_SWEEPS = 20;

    /** Of a label with more values, so many are tried in a sweep. */
    private static final int MOST_VALUES = 16;

    /** A number has arrived when a step gains less log density than this. */
    private static final double ARRIVED = 0.05;

    /** A step may grow or shrink by this factor at once. */
    private static final double RESCALING = 8;

    /** After a change of label a number has only one try, and a slab may lie very many of a spike's widths from it. */
    private static final double PROFILE_REACH = 1e4;

    /** The expected number of labels that a seed draws uniformly, so that no value is out of its reach. */
    private static final double STRAY_LABELS = 0.3;

    /** With few labels, each strays with at most this chance. */
    private static final double MOST_STRAY = 0.05;

    /** An integer's width is at least about that of rounding, 1 / √12. */
    private static final double NARROWEST_INTEGER = 0.3;

    /** A step is at most this part of a period, or its two ends would draw together again. */
    private static final double STEPS_A_PERIOD = 3;

    /** A width that changes by more than this factor was measured with the wrong step, and is measured again. */
    private static final double UNSETTLED = 3;

    private final StateSpace<S> space;
    private final CoordinateLayout layout;
    private final Evaluator<S> evaluator;
    private final long limit;
    private final double[] probabilities;
    private final double[] widths;
    private Point<S> point;
    private double height;
    private long evaluations;

    /** Starts at a point of positive density, with a limit on the evaluations. */
    CoordinateAscent(StateSpace<S> space, Evaluator<S> evaluator, Point<S> start, long limit) {
        this.space = space;
        this.layout = space.layout;
        this.evaluator = evaluator;
        this.limit = limit;
        this.point = start;
        this.height = space.height(start);
        this.probabilities = new double[layout.cellCount()];
        this.widths = new double[layout.numbers()];
        Arrays.fill(widths, 1);
    }

    Point<S> point() {
        return point;
    }

    long evaluations() {
        return evaluations;
    }

    /** Fits the numbers to the labels, which would otherwise follow whatever the numbers happened to be. */
    void settleNumbers() {
        ascend(layout.labels(), List.of());
    }

    /**
     * Maximises the profile density of the labels, in which the numbers follow each change of a label. Where they depend on
     * the labels, as a coefficient does on its indicator, nearly every set of labels is a peak to coordinate ascent.
     *
     * @param start the peak that this ascent starts at
     */
    void ascendProfile(LocalMaximum<S> start) {
        Arrays.setAll(widths, start.widths()::get);
        for (int turn = 0, idle = 0; idle < layout.labels() && evaluations < limit; turn++) {
            idle = relabelProfile(turn % layout.labels()) ? 0 : idle + 1;
        }
    }

    /** Takes the first value of a label that is higher after one step of each number, and returns whether there was one. */
    private boolean relabelProfile(int label) {
        S from = point.state();
        for (int other : otherValues(label)) {
            Point<S> changed = evaluate(space.withLabel(from, label, other));
            if (changed.logTarget() == Double.NEGATIVE_INFINITY) {
                continue;
            }
            CoordinateAscent<S> trial = new CoordinateAscent<>(space, evaluator, changed, limit - evaluations);
            System.arraycopy(widths, 0, trial.widths, 0, widths.length);
            IntStream.range(0, widths.length).forEach(number -> trial.shift(number, PROFILE_REACH));
            evaluations += trial.evaluations;
            if (trial.height > height + ARRIVED) {
                point = trial.point;
                height = trial.height;
                settleNumbers();
                return true;
            }
        }
        return false;
    }

    /** Ascends to a peak, or to one of those that are known. */
    LocalMaximum<S> finish(List<LocalMaximum<S>> known) {
        LocalMaximum<S> old = ascend(0, known);
        if (old != null) {
            return old;
        }
        Coordinates site = space.site(point.state());
        for (int label = 0; label < layout.labels(); label++) {
            // An ascent that was cut short has not seen every label.
            int cell = layout.cells[label] + site.labels[label];
            probabilities[cell] = probabilities[cell] > 0 ? probabilities[cell] : 1;
        }
        LabelTables tables = LabelTables.of(
                layout, cell -> probabilities[cell], Math.min(MOST_STRAY, STRAY_LABELS / layout.labels()));
        double logMass = height - tables.logProbability(site.labels);
        for (double width : widths) {
            logMass += Math.log(width * Math.sqrt(2 * Math.PI));
        }
        return new LocalMaximum<>(
                point, site, tables, Arrays.stream(widths).boxed().toList(), logMass);
    }

    /** Goes round the coordinates from {@code first} on, in a random order, until none gains or a known peak is reached. */
    private @Nullable LocalMaximum<S> ascend(int first, List<LocalMaximum<S>> known) {
        int[] order = IntStream.range(first, layout.dimension()).toArray();
        for (int i = 1; i < order.length; i++) {
            int other = evaluator.random().nextInt(i + 1);
            int coordinate = order[i];
            order[i] = order[other];
            order[other] = coordinate;
        }
        for (int turn = 0, idle = 0; idle < order.length && turn < MOST_SWEEPS * order.length; turn++) {
            if (turn % order.length == 0 && followGradient()) {
                idle = 0;
            }
            int coordinate = order[turn % order.length];
            boolean moved =
                    coordinate < layout.labels() ? relabel(coordinate) : shift(coordinate - layout.labels(), RESCALING);
            idle = moved ? 0 : idle + 1;
            if (evaluations >= limit) {
                return null;
            }
            for (int k = 0; (moved || turn == 0) && k < known.size(); k++) {
                LocalMaximum<S> peak = known.get(k);
                if (peak.point().logTarget() == point.logTarget() && peak.site().equals(space.site(point.state()))) {
                    return peak;
                }
            }
        }
        return null;
    }

    /** Ascends in all real numbers at once if there is a gradient, and returns whether that gained. */
    @SuppressWarnings("unchecked") // A continuous target's states are vectors.
    private boolean followGradient() {
        if (layout.numbers() == layout.integers
                || !(evaluator.target() instanceof ContinuousTarget target && Gradients.offered(target))) {
            return false;
        }
        Domain domain = target.domain();
        Axes reals = Axes.ofReals(domain);
        double[] free = domain.toFree((double[]) point.state());
        long allowance = limit - evaluations - 1;
        // A wrong gradient only wastes a few steps, since the sweeps go on.
        Objective objective =
                new Objective(domain, domain, (Evaluator<double[]>) evaluator, true, allowance).section(reals, free);
        EvaluatedPoint top = new Bfgs(
                        objective,
                        new EvaluatedPoint(reals.project(free), height),
                        Arrays.copyOfRange(widths, layout.integers, widths.length))
                .run(known -> false);
        evaluations += allowance - objective.left();
        double before = height;
        return visit((S) objective.state(top.position())) > before + ARRIVED;
    }

    /** Beyond the limit every state counts as having zero density. */
    private Point<S> evaluate(S state) {
        if (evaluations >= limit || !evaluator.target().allows(state)) {
            return new Point<>(state, Double.NEGATIVE_INFINITY, 0);
        }
        evaluations++;
        return evaluator.evaluate(state);
    }

    /** Returns a state's height, and moves there if that is greater. */
    private double visit(S state) {
        Point<S> next = evaluate(state);
        double there = space.height(next);
        if (there > height) {
            point = next;
            height = there;
        }
        return there;
    }

    private boolean relabel(int label) {
        S from = point.state();
        int count = layout.counts[label];
        int value = space.label(from, label);
        double[] heights = new double[count];
        Arrays.fill(heights, Double.NEGATIVE_INFINITY);
        heights[value] = height;
        for (int other : otherValues(label)) {
            heights[other] = visit(space.withLabel(from, label, other));
        }
        System.arraycopy(CategoricalSampler.shares(heights), 0, probabilities, layout.cells[label], count);
        return point.state() != from;
    }

    /** Returns the values to try in place of a label's present one. */
    private int[] otherValues(int label) {
        int count = layout.counts[label];
        int value = space.label(point.state(), label);
        int skipped = count > MOST_VALUES ? evaluator.random().nextInt(count - 1) : 0;
        int[] others = new int[Math.min(count - 1, MOST_VALUES)];
        Arrays.setAll(others, k -> (value + 1 + (skipped + k) % (count - 1)) % count);
        return others;
    }

    /**
     * Steps both ways, and on to the top of the parabola if that is within so many steps. Returns whether the number has
     * yet to arrive or be measured.
     */
    private boolean shift(int number, double reach) {
        boolean whole = number < layout.integers;
        S from = point.state();
        double before = height;
        double step = whole ? Math.ceil(widths[number]) : widths[number];
        double up = visit(space.shifted(from, number, step));
        double down = visit(space.shifted(from, number, -step));
        double bend = 2 * before - up - down;
        double width = bend > 0 ? step / Math.sqrt(bend) : Double.POSITIVE_INFINITY;
        if (Double.isFinite(bend) && up != down) {
            double top = bend > 0 ? step * (up - down) / (2 * bend) : Math.signum(up - down) * RESCALING * step;
            top = Math.max(-reach * step, Math.min(reach * step, top));
            top = whole ? Math.rint(top) : top;
            if (Math.abs(top) > step / RESCALING && Math.abs(top) != step) {
                visit(space.shifted(from, number, top));
            }
        } else if (!Double.isFinite(bend)) {
            // Beside a wall only the other side tells the width.
            double drop = Math.abs(before - Math.max(up, down));
            width = Double.isFinite(drop) ? step * Math.min(2, 1 / Math.sqrt(2 * drop)) : step / 2;
        }
        double old = widths[number];
        width = Math.max(step / RESCALING, Math.min(RESCALING * step, width));
        widths[number] =
                Math.min(layout.periods[number] / STEPS_A_PERIOD, whole ? Math.max(NARROWEST_INTEGER, width) : width);
        return height > before + ARRIVED || widths[number] > UNSETTLED * old || widths[number] < old / UNSETTLED;
    }
}
