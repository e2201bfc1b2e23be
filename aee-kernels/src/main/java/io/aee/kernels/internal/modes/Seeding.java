package io.aee.kernels.internal.modes;

import io.aee.api.Point;
import io.aee.kernels.internal.Matrices;
import io.aee.kernels.internal.mixture.Axes;
import io.aee.kernels.internal.mixture.Component;
import io.aee.kernels.internal.mixture.Ellipsoid;
import io.aee.kernels.internal.mixture.Mixture;
import io.aee.kernels.internal.mixture.Responsibilities;
import io.aee.kernels.internal.search.Crest;
import io.aee.kernels.internal.search.Gauge;
import io.aee.kernels.internal.search.Landscape;
import io.aee.kernels.internal.search.Spot;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Proposes new components where importance weights are large, as in incremental mixture importance sampling (Raftery and
 * Bao 2010). Each takes the target's shape there, and earns its weight from draws of its own. If it lies on a ridge, the next is put one step further along.
 */
final class Seeding {
    /** A state is a lead if its log weight lies this far above the typical one. */
    private static final double EXCESS = 3;

    /** The draws that try out a shape, and those that weigh it. */
    private static final int TRIAL_DRAWS = 9;

    private static final int WEIGHING_DRAWS = 24;

    /** Measuring a shape takes d² evaluations, and about this many more for each dimension. */
    private static final long MEASURING = 12;

    /** A shape must span this many doubles. */
    private static final double LEAST_RESOLUTION = 100;

    private static final double LEAST_WEIGHT = 5e-5;
    private static final double MOST_WEIGHT = 0.1;

    /** A new component has heavy tails until it has been fitted. */
    private static final double FREEDOM = 8;

    private final FitDensity density;
    private final Landscape land;
    private final List<Component> seeds;
    private final double typical;

    /** The end of the ridge that is being followed, if one is. */
    @Nullable
    Front front;

    /** Adds to {@code seeds} within the landscape's allowance. The landscape must be in the fit's chart, and {@code typical} is the usual log weight of a draw. */
    Seeding(FitDensity density, Landscape land, List<Component> seeds, double typical, @Nullable Front front) {
        this.front = front != null && front.linear().equals(density.fit.linear) ? front : null;
        this.typical = typical;
        this.density = density;
        this.land = land;
        this.seeds = seeds;
    }

    /** Proposes a component at a state if the fit and the seeds so far are much too thin there, and returns whether it tried. A state that is {@code occupied} by the cold chain gets one however little mass is there: the chain may be stuck where it started, and can then jump out. */
    boolean consider(Point<double[]> lead, boolean occupied) {
        double logWeight =
                Double.isFinite(lead.logTarget()) ? lead.logTarget() - density.logDensity(lead.state()) : Double.NaN;
        if (!(logWeight > typical + EXCESS) || !Double.isFinite(logWeight)) {
            return false;
        }
        FitDensity.Site site = density.at(lead.state());
        int factor = land.random().nextInt(density.fit.factors.size());
        Mixture mixture = density.fit.factors.get(factor);
        Landscape section = land.section(mixture.axes(), site.point);
        Spot spot = new Spot(site.part(factor), lead.logTarget() + site.logJacobian);
        Ellipsoid nearest = mixture.components().get(site.top(factor)).shape();
        double logMass = density.fit.factors.size() == 1 ? typical : sectionLogMass(section, mixture);
        if (!(spot.height() - logDensity(mixture, spot.point()) > logMass + EXCESS)) {
            return false;
        }
        Ellipsoid borrowed = borrowed(section, spot, nearest);
        Component best = weighed(section, mixture, borrowed, logMass);
        if (affordsMeasuring(spot.point().length)) {
            Spot crest = Crest.across(section, spot, borrowed, Crest.heading(borrowed, nearest.centre()));
            Component measured = weighed(section, mixture, Gauge.shapeAt(section, crest, borrowed.widths()), logMass);
            best = measured.weight() > best.weight() ? measured : best;
        }
        if (occupied && !(best.weight() > LEAST_WEIGHT)) {
            keep(best.weighing(2 * LEAST_WEIGHT));
        } else if (keep(best)) {
            front = new Front(
                    density.fit.linear, site.point, factor, best.shape(), nearest.centre(), logMass - typical);
        }
        return true;
    }

    /** Proposes a component one step further along the ridge of the last, and returns whether the ridge goes on. */
    boolean follow() {
        Front last = front;
        if (last == null || !affordsMeasuring(last.behind().length)) {
            return false;
        }
        front = null;
        Mixture mixture = density.fit.factors.get(last.factor());
        Landscape section = land.section(mixture.axes(), last.base());
        Spot spot = Crest.next(section, last.shape(), Crest.heading(last.shape(), last.behind()));
        double logMass = typical + last.logMassShift();
        if (spot.height() - logDensity(mixture, spot.point()) > logMass + EXCESS) {
            Component seed = weighed(
                    section, mixture, Gauge.shapeAt(section, spot, last.shape().widths()), logMass);
            if (keep(seed)) {
                front = new Front(
                        last.linear(),
                        last.base(),
                        last.factor(),
                        seed.shape(),
                        last.shape().centre(),
                        last.logMassShift());
            }
        }
        return front != null;
    }

    private boolean affordsMeasuring(int dimension) {
        return land.left() > (dimension + MEASURING) * dimension + WEIGHING_DRAWS;
    }

    private boolean keep(Component seed) {
        boolean sound = seed.weight() > LEAST_WEIGHT && seed.shape().resolution() > LEAST_RESOLUTION;
        if (sound) {
            seeds.add(seed.weighing(Math.min(MOST_WEIGHT, seed.weight())));
        }
        return sound;
    }

    private double sectionLogMass(Landscape section, Mixture mixture) {
        Responsibilities at = mixture.newResponsibilities();
        return median(section.at(TRIAL_DRAWS, k -> mixture.draw(land.random())).stream()
                .mapToDouble(spot -> spot.height() - mixture.evaluate(spot.point(), at)));
    }

    private static double median(DoubleStream trials) {
        return trials.sorted().toArray()[TRIAL_DRAWS / 2];
    }

    /** Returns the log density of a factor with its seeds so far. */
    private double logDensity(Mixture mixture, double[] point) {
        double logDensity = mixture.evaluate(point, mixture.newResponsibilities());
        for (Component seed : seeds) {
            if (Arrays.equals(seed.shape().axes().indices(), mixture.axes().indices())) {
                double term = Math.log(seed.weight()) + seed.logDensity(point);
                logDensity = Math.max(logDensity, term) + Math.log1p(Math.exp(-Math.abs(logDensity - term)));
            }
        }
        return logDensity;
    }

    /** Returns a neighbour's shape, at the scale at which the density bends as a Gaussian of that shape would. */
    private Ellipsoid borrowed(Landscape section, Spot spot, Ellipsoid neighbour) {
        int dimension = spot.point().length;
        double[][] noises = new double[TRIAL_DRAWS][dimension];
        for (double[] noise : noises) {
            Arrays.setAll(noise, i -> land.random().nextGaussian());
        }
        // Opposite steps cancel the slope.
        List<Spot> ends = section.at(
                2 * TRIAL_DRAWS,
                k -> Axes.along(spot.point(), k % 2 == 0 ? 0.5 : -0.5, neighbour.stretch(noises[k / 2])));
        double fall = median(IntStream.range(0, TRIAL_DRAWS).mapToDouble(k -> {
            double bend = spot.height()
                    - (ends.get(2 * k).height() + ends.get(2 * k + 1).height()) / 2;
            return 8 * Math.abs(bend) / Matrices.dot(noises[k], noises[k]);
        }));
        double scale = fall > 0 && Double.isFinite(fall) ? 1 / Math.sqrt(fall) : 1;
        return neighbour.moved(spot.point(), i -> scale);
    }

    /** Returns a component with the weight that EM would give it beside the fit, from importance draws of its own. */
    private Component weighed(Landscape section, Mixture mixture, Ellipsoid shape, double logMass) {
        Component seed = new Component(shape, FREEDOM + shape.centre().length, 1);
        double[] targets = new double[WEIGHING_DRAWS];
        double[] fits = new double[WEIGHING_DRAWS];
        List<Spot> spots = section.at(WEIGHING_DRAWS, k -> seed.draw(Double.POSITIVE_INFINITY, land.random()));
        for (int k = 0; k < WEIGHING_DRAWS; k++) {
            double[] point = spots.get(k).point();
            if (spots.get(k).inside()) {
                double own = seed.logDensity(point);
                targets[k] = Math.min(Float.MAX_VALUE, Math.exp(spots.get(k).height() - logMass - own));
                fits[k] = Math.exp(logDensity(mixture, point) - own);
            }
        }
        double weight = MOST_WEIGHT;
        for (int step = 0; step < 10 && weight > 0; step++) {
            double sum = 0;
            for (int k = 0; k < WEIGHING_DRAWS; k++) {
                sum += targets[k] * weight / (weight + fits[k]);
            }
            weight = sum / WEIGHING_DRAWS;
        }
        return seed.weighing(weight > 0 ? weight : 0);
    }
}
