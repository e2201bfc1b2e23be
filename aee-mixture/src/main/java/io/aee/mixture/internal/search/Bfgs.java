package io.aee.mixture.internal.search;

import io.aee.kernels.internal.Axes;
import io.aee.kernels.internal.Matrices;
import io.aee.mixture.internal.mixture.Ellipsoid;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * The optimiser: one ascent to a local maximum by BFGS (Nocedal and Wright 2006, chapters 6 and 7), on the gradient or
 * on finite differences. It works in units of the local widths, which are measured anew until they hold. At a kink or a
 * boundary it falls back on a compass search (Kolda, Lewis and Torczon 2003).
 */
public final class Bfgs {
    /** The widths are measured at most so often. An ascent that needs more is running down a funnel. */
    private static final int MOST_STAGES = 10;

    /** So is one on which the density times the local volume falls by this much, in logs. It need not reach the bottom. */
    private static final double FUNNEL_LOSS = 20;

    /** A line search shortens, or lengthens, its step at most so often, which spans several powers of ten. */
    private static final int MOST_BACKTRACKS = 10;

    private static final int MOST_EXPANSIONS = 8;

    /** A stage that gains less than this ends the ascent. */
    static final double SETTLED = 0.02;

    /** Slopes are taken over this part of a width. */
    private static final double DIFFERENCE_STEP = 1e-4;

    /** In many dimensions BFGS remembers only so many steps (Nocedal 1980). */
    private static final int MEMORY = 40;

    /** Where the slope is no guide, steps of so many widths are tried along each axis. */
    private static final List<Double> COMPASS_STEPS = List.of(2.0, -2.0, 0.5, -0.5, 0.1, -0.1);

    /** The most iterations of a stage. BFGS needs about one for each dimension to learn a quadratic. */
    private static final int ITERATIONS = 20;

    private static final int ITERATIONS_A_DIMENSION = 3;

    /** A known maximum's shape is trusted for this many iterations, and one more for every two dimensions. */
    private static final int GUIDED_ITERATIONS = 5;

    /** A smaller predicted gain means a point within a hundredth of a standard deviation of the maximum. */
    private static final double LEAST_GAIN = 1e-4;

    /** The curvature condition: an update with less would not keep the estimate positive definite. */
    private static final double LEAST_CURVATURE = 1e-10;

    /** The log density is taken to be exact to so many units in its last place, which sets the least increment. */
    private static final int ROUNDING_ULPS = 100;

    /** The usual safeguards on the factor by which interpolation shortens a step. */
    private static final double SHORTEST_BACKTRACK = 0.1;

    private static final double LONGEST_BACKTRACK = 0.5;

    /** A step grows by at most this factor at a time, since the parabola is then extrapolated. */
    private static final int LONGEST_EXPANSION = 4;

    /** A step within this share of the parabola's best has 99% of its gain, and is not worth another evaluation. */
    private static final double NEAR_ENOUGH = 0.1;

    private final Objective objective;
    private final List<EvaluatedPoint> path = new ArrayList<>();
    private double firstLogVolume = Double.NaN;
    private @Nullable Ellipsoid guide;
    private boolean atBoundary;
    private EvaluatedPoint point;
    private double[] widths;

    /** Prepares an ascent from a point, with a guess at the widths there. */
    public Bfgs(Objective objective, EvaluatedPoint start, double[] widths) {
        this.objective = objective;
        this.point = start;
        this.widths = widths;
        path.add(start);
    }

    /** Prepares an ascent that first takes the objective to be shaped like a known maximum, and so measures nothing. */
    Bfgs(Objective objective, EvaluatedPoint start, Ellipsoid guide) {
        this(objective, start, guide.widths());
        this.guide = guide;
    }

    /** Returns where the ascent has got to. */
    EvaluatedPoint point() {
        return point;
    }

    /** Returns the widths that were last measured. */
    public double[] widths() {
        return widths;
    }

    /** Ascends to a peak, or to the first point that is {@code known}, and returns it. */
    public EvaluatedPoint run(Predicate<EvaluatedPoint> known) {

        if (guide != null && !known.test(point)) {
            ascend(known, at -> slope(objective, at, widths));
            guide = null;
        }
        double mass = Double.NEGATIVE_INFINITY;
        for (int stage = 0; stage < MOST_STAGES && !known.test(point); stage++) {
            double before = point.logDensity();
            widths = Curvature.widths(objective, point, widths, Curvature.SLIGHT);
            firstLogVolume = stage == 0 && path.size() == 1 ? logVolume(widths) : firstLogVolume;

            if ((stage > 0 || path.size() > 1) && !objective.resolves(point.position(), widths)) {
                break;
            }
            if (before + logVolume(widths) < mass - FUNNEL_LOSS) {
                break;
            }
            mass = Math.max(mass, before + logVolume(widths));
            // Finite differences see a boundary, and slide along it, where a gradient points through it.
            if (!ascend(known, at -> slope(objective, at, widths))
                    && !(objective.differentiable()
                            && atBoundary
                            && ascend(known, at -> differences(objective, at, widths)))) {
                compassSearch();
            }
            if (point.logDensity() - before < SETTLED) {
                break;
            }
        }
        return point;
    }

    /** Ascends for a few steps only, which shows about how high the peak is, and returns where it has got to. */
    EvaluatedPoint briefly(int steps) {
        widths = Curvature.widths(objective, point, widths, Curvature.SLIGHT);
        ascend(at -> path.size() > steps, at -> slope(objective, at, widths));
        return point;
    }

    static double logVolume(double[] widths) {
        return Arrays.stream(widths).map(Math::log).sum();
    }

    /** Returns the points that the ascent went through. */
    List<EvaluatedPoint> path() {
        return path;
    }

    /** Returns by how much the log of the product of the widths fell on the way. The ascent's own objective may have expired. */
    double narrowing(Objective measurer) {
        if (Double.isNaN(firstLogVolume)) {
            firstLogVolume = logVolume(Curvature.widths(measurer, path.get(0), widths, Curvature.SLIGHT));
        }
        return firstLogVolume - logVolume(widths);
    }

    /** Returns false if the slope stops being a guide, as at a boundary or a kink. */
    private boolean ascend(Predicate<EvaluatedPoint> known, Function<EvaluatedPoint, double[]> slopes) {
        int size = widths.length;
        List<double[]> steps = new ArrayList<>();
        List<double[]> gradientChanges = new ArrayList<>();
        int iterations = guide == null ? ITERATIONS + ITERATIONS_A_DIMENSION * size : GUIDED_ITERATIONS + size / 2;
        double[] slope = slopes.apply(point);
        for (int iteration = 0; iteration < iterations; iteration++) {
            double[] direction = direction(slope, steps, gradientChanges);
            double predictedGain = Matrices.dot(slope, direction);
            if (!(predictedGain > LEAST_GAIN)) {
                return true;
            }
            EvaluatedPoint next = lineSearch(objective, point, scaled(direction, widths), predictedGain);
            if (next == point) {
                atBoundary = objective.differentiable()
                        && !objective
                                .along(point, DIFFERENCE_STEP, scaled(direction, widths))
                                .inSupport();
                return false;
            }
            double[] step = new double[size];
            for (int i = 0; i < size; i++) {
                step[i] = (next.position()[i] - point.position()[i]) / widths[i];
            }
            point = next;
            path.add(point);
            if (known.test(point)) {
                return true;
            }
            double[] newSlope = slopes.apply(point);
            double[] gradientChange = Axes.along(slope, -1, newSlope);
            if (Matrices.dot(step, gradientChange) > LEAST_CURVATURE) {
                steps.add(step);
                gradientChanges.add(gradientChange);
            }
            if (size > Matrices.LARGE && steps.size() > MEMORY) {
                steps.remove(0);
                gradientChanges.remove(0);
            }
            slope = newSlope;
        }
        return true;
    }

    /** Multiplies the slope by the BFGS estimate of the inverse curvature (the two-loop recursion). */
    private double[] direction(double[] slope, List<double[]> steps, List<double[]> gradientChanges) {
        double[] direction = slope.clone();
        double[] parts = new double[steps.size()];
        for (int k = parts.length - 1; k >= 0; k--) {
            parts[k] = Matrices.dot(steps.get(k), direction) / Matrices.dot(steps.get(k), gradientChanges.get(k));
            Matrices.addScaled(direction, -parts[k], gradientChanges.get(k));
        }
        if (guide != null) {
            double[] units = Arrays.stream(widths).map(width -> 1 / width).toArray();
            direction = scaled(guide.stretch(guide.pullBack(scaled(direction, units))), units);
        }
        for (int k = 0; k < parts.length; k++) {
            double back = Matrices.dot(gradientChanges.get(k), direction)
                    / Matrices.dot(steps.get(k), gradientChanges.get(k));
            Matrices.addScaled(direction, parts[k] - back, steps.get(k));
        }
        return direction;
    }

    /** Returns the rise over one width along each axis. */
    static double[] slope(Objective objective, EvaluatedPoint point, double[] widths) {
        double[] gradient = objective.gradient(point.position());
        return gradient == null ? differences(objective, point, widths) : scaled(gradient, widths);
    }

    /** The same by finite differences. It is 0 where a boundary bars the way up. */
    private static double[] differences(Objective objective, EvaluatedPoint point, double[] widths) {
        double increment = Math.max(DIFFERENCE_STEP, Math.sqrt(ROUNDING_ULPS * Math.ulp(point.logDensity())));
        double[] slope = new double[widths.length];
        List<EvaluatedPoint> neighbours = objective.at(slope.length, i -> point.beside(i, increment * widths[i]));
        for (int i = 0; i < slope.length; i++) {
            EvaluatedPoint ahead = neighbours.get(i);
            double rise = ahead.inSupport()
                    ? ahead.logDensity() - point.logDensity()
                    : Math.min(
                            0,
                            point.logDensity()
                                    - objective
                                            .beside(point, i, -increment * widths[i])
                                            .logDensity());
            slope[i] = rise / increment;
        }
        return slope;
    }

    static double[] scaled(double[] direction, double[] widths) {
        double[] scaled = new double[direction.length];
        Arrays.setAll(scaled, i -> direction[i] * widths[i]);
        return scaled;
    }

    /**
     * Returns a higher point along a direction whose unit step would rise by {@code predictedGain}, or else the same
     * point.
     */
    static EvaluatedPoint lineSearch(
            Objective objective, EvaluatedPoint from, double[] direction, double predictedGain) {
        double length = 1;
        EvaluatedPoint best = objective.along(from, length, direction);
        for (int tries = 0; !(best.logDensity() > from.logDensity()); tries++) {
            if (tries == MOST_BACKTRACKS) {
                return from;
            }
            length *= Math.max(
                    SHORTEST_BACKTRACK,
                    Math.min(LONGEST_BACKTRACK, vertex(best.logDensity() - from.logDensity(), length * predictedGain)));
            best = objective.along(from, length, direction);
        }
        for (int tries = 0; tries < MOST_EXPANSIONS; tries++) {
            double factor =
                    Math.min(LONGEST_EXPANSION, vertex(best.logDensity() - from.logDensity(), length * predictedGain));
            EvaluatedPoint next =
                    Math.abs(factor - 1) < NEAR_ENOUGH ? best : objective.along(from, length * factor, direction);
            if (!(next.logDensity() > best.logDensity())) {
                break;
            }
            best = next;
            length *= factor;
        }
        return best;
    }

    /** Where the parabola with this slope at 0 and this gain at 1 peaks. */
    private static double vertex(double gain, double slope) {
        return gain < slope ? slope / (2 * (slope - gain)) : Double.POSITIVE_INFINITY;
    }

    private void compassSearch() {
        for (int axis = 0; axis < widths.length; axis++) {
            int along = axis;
            for (EvaluatedPoint next : objective.at(
                    COMPASS_STEPS.size(), k -> point.beside(along, COMPASS_STEPS.get(k) * widths[along]))) {
                point = next.logDensity() > point.logDensity() ? next : point;
            }
        }
    }
}
