package io.aee.mixture.internal.modes;

import io.aee.api.Point;
import io.aee.kernels.internal.Axes;
import io.aee.kernels.internal.Matrices;
import io.aee.mixture.internal.mixture.Component;
import io.aee.mixture.internal.mixture.Ellipsoid;
import io.aee.mixture.internal.mixture.Mixture;
import io.aee.mixture.internal.mixture.Responsibilities;
import io.aee.mixture.internal.search.Curvature;
import io.aee.mixture.internal.search.EvaluatedPoint;
import io.aee.mixture.internal.search.Objective;
import io.aee.mixture.internal.search.PredictorCorrector;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Proposes new components where importance weights are large, as in incremental mixture importance sampling (Raftery
 * and Bao 2010). Each takes the target's shape there, and earns its weight from draws of its own. If it lies on a
 * ridge, the next is put one step further along.
 */
final class IncrementalMixture {
    /** A state is a candidate if its log weight lies this far above the typical one. */
    private static final double EXCESS = 3;

    /** The draws that try out a shape, and those that weigh it. */
    private static final int TRIAL_DRAWS = 9;

    private static final int WEIGHING_DRAWS = 24;

    /** Measuring a shape takes d² evaluations, and about this many more for each dimension. */
    private static final long MEASURING = 12;

    /** A shape must span this many doubles. */
    private static final double LEAST_RESOLUTION = 100;

    /** A lighter component is not worth its time, and a heavier one has yet to be confirmed by the chains. */
    private static final double LEAST_WEIGHT = 5e-5;

    private static final double MOST_WEIGHT = 0.1;

    /** A new component has heavy tails until it has been fitted. */
    private static final double FREEDOM = 8;

    /** The weight of a component that only lets a stuck chain out: just enough to be kept. */
    private static final double OCCUPIED_WEIGHT = 2 * LEAST_WEIGHT;

    /** A neighbour's shape is tried over so many of its standard deviations. */
    private static final double TRIAL_STEP = 0.5;

    /** Turns the bend over such a step into a second derivative. */
    private static final double CURVATURE_A_BEND = 2 / (TRIAL_STEP * TRIAL_STEP);

    /** The steps of EM for a single weight, which converges within a few. */
    private static final int EM_STEPS = 10;

    private final FitDensity density;
    private final Objective objective;
    private final List<Component> births;
    private final double typical;

    /** The end of the ridge that is being followed, if one is. */
    @Nullable
    RidgeEnd ridgeEnd;

    /**
     * Adds to {@code births} within the objective's allowance. The objective must be in the fit's chart, and
     * {@code typical} is the usual log weight of a draw.
     */
    IncrementalMixture(
            FitDensity density,
            Objective objective,
            List<Component> births,
            double typical,
            @Nullable RidgeEnd ridgeEnd) {
        this.ridgeEnd = ridgeEnd != null && ridgeEnd.linear().equals(density.fit.linear) ? ridgeEnd : null;
        this.typical = typical;
        this.density = density;
        this.objective = objective;
        this.births = births;
    }

    /**
     * Proposes a component at a state if the fit and the new components so far are much too thin there, and returns
     * whether it tried. A state that is {@code occupied} by the cold chain gets one however little mass is there: the
     * chain may be stuck where it started, and can then jump out.
     */
    boolean consider(Point<double[]> candidate, boolean occupied) {
        double logWeight = Double.isFinite(candidate.logTarget())
                ? candidate.logTarget() - density.logDensity(candidate.state())
                : Double.NaN;
        if (!(logWeight > typical + EXCESS) || !Double.isFinite(logWeight)) {
            return false;
        }
        FitDensity.Evaluation evaluation = density.at(candidate.state());
        int factor = objective.random().nextInt(density.fit.factors.size());
        Mixture mixture = density.fit.factors.get(factor);
        Objective section = objective.section(mixture.axes(), evaluation.point);
        EvaluatedPoint point =
                new EvaluatedPoint(evaluation.part(factor), candidate.logTarget() + evaluation.logJacobian);
        Ellipsoid nearest = mixture.components().get(evaluation.top(factor)).shape();
        double logMass = density.fit.factors.size() == 1 ? typical : sectionLogMass(section, mixture);
        if (!(point.logDensity() - logDensity(mixture, point.position()) > logMass + EXCESS)) {
            return false;
        }
        Ellipsoid borrowed = borrowed(section, point, nearest);
        Component best = weighed(section, mixture, borrowed, logMass);
        if (affordsMeasuring(point.position().length)) {
            EvaluatedPoint corrected = PredictorCorrector.across(
                    section, point, borrowed, PredictorCorrector.heading(borrowed, nearest.centre()));
            Component measured =
                    weighed(section, mixture, Curvature.shapeAt(section, corrected, borrowed.widths()), logMass);
            best = measured.weight() > best.weight() ? measured : best;
        }
        if (occupied && !(best.weight() > LEAST_WEIGHT)) {
            keep(best.weighing(OCCUPIED_WEIGHT));
        } else if (keep(best)) {
            ridgeEnd = new RidgeEnd(
                    density.fit.linear, evaluation.point, factor, best.shape(), nearest.centre(), logMass - typical);
        }
        return true;
    }

    /** Proposes a component one step further along the ridge of the last, and returns whether the ridge goes on. */
    boolean follow() {
        RidgeEnd last = ridgeEnd;
        if (last == null || !affordsMeasuring(last.behind().length)) {
            return false;
        }
        ridgeEnd = null;
        Mixture mixture = density.fit.factors.get(last.factor());
        Objective section = objective.section(mixture.axes(), last.base());
        EvaluatedPoint point =
                PredictorCorrector.next(section, last.shape(), PredictorCorrector.heading(last.shape(), last.behind()));
        double logMass = typical + last.logMassShift();
        if (point.logDensity() - logDensity(mixture, point.position()) > logMass + EXCESS) {
            Component birth = weighed(
                    section,
                    mixture,
                    Curvature.shapeAt(section, point, last.shape().widths()),
                    logMass);
            if (keep(birth)) {
                ridgeEnd = new RidgeEnd(
                        last.linear(),
                        last.base(),
                        last.factor(),
                        birth.shape(),
                        last.shape().centre(),
                        last.logMassShift());
            }
        }
        return ridgeEnd != null;
    }

    private boolean affordsMeasuring(int dimension) {
        return objective.left() > (dimension + MEASURING) * dimension + WEIGHING_DRAWS;
    }

    private boolean keep(Component birth) {
        boolean sound = birth.weight() > LEAST_WEIGHT && birth.shape().resolution() > LEAST_RESOLUTION;
        if (sound) {
            births.add(birth.weighing(Math.min(MOST_WEIGHT, birth.weight())));
        }
        return sound;
    }

    private double sectionLogMass(Objective section, Mixture mixture) {
        Responsibilities at = mixture.newResponsibilities();
        return median(section.at(TRIAL_DRAWS, k -> mixture.draw(objective.random())).stream()
                .mapToDouble(point -> point.logDensity() - mixture.evaluate(point.position(), at)));
    }

    private static double median(DoubleStream trials) {
        return trials.sorted().toArray()[TRIAL_DRAWS / 2];
    }

    /** Returns the log density of a factor with its new components so far. */
    private double logDensity(Mixture mixture, double[] point) {
        double logDensity = mixture.evaluate(point, mixture.newResponsibilities());
        for (Component birth : births) {
            if (Arrays.equals(birth.shape().axes().indices(), mixture.axes().indices())) {
                double term = Math.log(birth.weight()) + birth.logDensity(point);
                logDensity = Math.max(logDensity, term) + Math.log1p(Math.exp(-Math.abs(logDensity - term)));
            }
        }
        return logDensity;
    }

    /** Returns a neighbour's shape, at the scale at which the density bends as a Gaussian of that shape would. */
    private Ellipsoid borrowed(Objective section, EvaluatedPoint point, Ellipsoid neighbour) {
        int dimension = point.position().length;
        double[][] noises = new double[TRIAL_DRAWS][dimension];
        for (double[] noise : noises) {
            Arrays.setAll(noise, i -> objective.random().nextGaussian());
        }
        // Opposite steps cancel the slope.
        List<EvaluatedPoint> ends = section.at(
                2 * TRIAL_DRAWS,
                k -> Axes.along(
                        point.position(), k % 2 == 0 ? TRIAL_STEP : -TRIAL_STEP, neighbour.stretch(noises[k / 2])));
        double fall = median(IntStream.range(0, TRIAL_DRAWS).mapToDouble(k -> {
            double bend = point.logDensity()
                    - (ends.get(2 * k).logDensity() + ends.get(2 * k + 1).logDensity()) / 2;
            return CURVATURE_A_BEND * Math.abs(bend) / Matrices.dot(noises[k], noises[k]);
        }));
        double scale = fall > 0 && Double.isFinite(fall) ? 1 / Math.sqrt(fall) : 1;
        return neighbour.moved(point.position(), i -> scale);
    }

    /** Returns a component with the weight that EM would give it beside the fit, from importance draws of its own. */
    private Component weighed(Objective section, Mixture mixture, Ellipsoid shape, double logMass) {
        Component birth = new Component(shape, FREEDOM + shape.centre().length, 1);
        double[] targets = new double[WEIGHING_DRAWS];
        double[] fits = new double[WEIGHING_DRAWS];
        List<EvaluatedPoint> points =
                section.at(WEIGHING_DRAWS, k -> birth.draw(Double.POSITIVE_INFINITY, objective.random()));
        for (int k = 0; k < WEIGHING_DRAWS; k++) {
            double[] point = points.get(k).position();
            if (points.get(k).inSupport()) {
                double own = birth.logDensity(point);
                targets[k] = Math.min(Float.MAX_VALUE, Math.exp(points.get(k).logDensity() - logMass - own));
                fits[k] = Math.exp(logDensity(mixture, point) - own);
            }
        }
        double weight = MOST_WEIGHT;
        for (int step = 0; step < EM_STEPS && weight > 0; step++) {
            double sum = 0;
            for (int k = 0; k < WEIGHING_DRAWS; k++) {
                sum += targets[k] * weight / (weight + fits[k]);
            }
            weight = sum / WEIGHING_DRAWS;
        }
        return birth.weighing(weight > 0 ? weight : 0);
    }
}
