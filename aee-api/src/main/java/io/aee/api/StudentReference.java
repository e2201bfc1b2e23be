package io.aee.api;

import io.aee.api.internal.Special;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.random.RandomGenerator;

/**
 * A Student distribution in a domain's free coordinates, without correlations. It is uniform along periodic coordinates
 * and bounded discrete ones, and an unbounded integer has a rounded Student distribution of its own.
 */
final class StudentReference implements DifferentiableReference {
    /** The fewest for which a Gaussian target's log density has a mean, which spaces the ladder. Even, for the constant. */
    private static final int FREEDOM = 4;

    /** On a logarithmic scale this is already several decades; much wider, and draws would underflow. */
    private static final double WIDEST_LOGARITHMIC = 4;

    private final Domain domain;
    private final double[] centre;
    private final double[] scales;

    /** The free coordinates that have no part in the joint Student distribution. */
    private final boolean[] apart;

    private final List<Whole> wholes = new ArrayList<>();
    private final double exponent;
    private final double logPeak;

    /** A discrete coordinate, and its distribution if it is unbounded. */
    private record Whole(int coordinate, IntegerRange range, RoundedStudent unbounded) {
        double draw(RandomGenerator random) {
            return Double.isFinite(range.count())
                    ? range.low() + (double) random.nextLong((long) range.count())
                    : unbounded.draw(random);
        }

        double logProbability(double[] x) {
            return Double.isFinite(range.count()) ? -Math.log(range.count()) : unbounded.logProbability(x[coordinate]);
        }
    }

    /** Returns one for a continuous target, and none for any other. */
    @SuppressWarnings("unchecked") // A continuous target's states are arrays of doubles.
    static <S> Optional<Reference<S>> of(Target<S> target, List<S> around, double widening) {
        return target instanceof ContinuousTarget continuous
                ? Optional.of(
                        (Reference<S>) new StudentReference(continuous.domain(), (List<double[]>) around, widening))
                : Optional.empty();
    }

    private StudentReference(Domain domain, List<double[]> around, double widening) {
        int size = domain.freeDimension();
        this.domain = domain;
        this.centre = new double[size];
        this.scales = new double[size];
        this.apart = new boolean[size];
        List<double[]> points = around.stream().map(domain::toFree).toList();
        boolean[] logarithmic = domain.logarithmic();
        double logVolume = 0;
        int lines = 0;
        for (int i = 0; i < size; i++) {
            int coordinate = domain.coordinateOf(i);
            Period period = domain.period(coordinate).orElse(null);
            IntegerRange range = domain.integers(coordinate).orElse(null);
            if (range != null) {
                apart[i] = true;
                scales[i] = 1;
                double[] sorted =
                        around.stream().mapToDouble(x -> x[coordinate]).sorted().toArray();
                double scale = widening * Math.max(1, spread(sorted));
                wholes.add(new Whole(coordinate, range, new RoundedStudent(sorted[sorted.length / 2], scale)));
            } else if (period != null) {
                apart[i] = true;
                centre[i] = period.low();
                scales[i] = period.length();
            } else {
                int axis = i;
                double[] sorted = points.stream()
                        .mapToDouble(point -> point[axis])
                        .sorted()
                        .toArray();
                double spread = spread(sorted);
                centre[i] = sorted[sorted.length / 2];
                scales[i] = widening * (spread > 0 ? spread : 1);
                scales[i] = logarithmic[i] ? Math.min(scales[i], Math.max(WIDEST_LOGARITHMIC, 2 * spread)) : scales[i];
                lines++;
            }
            logVolume += Math.log(scales[i]);
        }
        this.exponent = (FREEDOM + lines) / 2.0;
        this.logPeak = Special.logGamma(exponent)
                - Special.logGamma(FREEDOM / 2.0)
                - lines / 2.0 * Math.log(FREEDOM * Math.PI)
                - logVolume;
    }

    /** A few dozen draws span about four standard deviations, and the range also spans a light, far mode. */
    private static double spread(double[] sorted) {
        return (sorted[sorted.length - 1] - sorted[0]) / 4;
    }

    @Override
    public double[] draw(RandomGenerator random) {
        double halfChiSquare = 0;
        for (int k = 0; k < FREEDOM / 2; k++) {
            halfChiSquare += random.nextExponential();
        }
        double stretch = Math.sqrt(FREEDOM / (2 * halfChiSquare));
        double[] free = new double[centre.length];
        for (int i = 0; i < free.length; i++) {
            free[i] = centre[i] + scales[i] * (apart[i] ? random.nextDouble() : stretch * random.nextGaussian());
        }
        double[] x = domain.fromFree(free);
        for (Whole whole : wholes) {
            x[whole.coordinate()] = whole.draw(random);
        }
        return x;
    }

    @Override
    public double logDensity(double[] state) {
        double[] free = domain.toFree(state);
        double distance = 0;
        for (int i = 0; i < free.length; i++) {
            double standard = apart[i] ? 0 : (free[i] - centre[i]) / scales[i];
            distance += standard * standard;
        }
        double sum = logPeak - exponent * Math.log(1 + distance / FREEDOM) - domain.logJacobian(state);
        for (Whole whole : wholes) {
            sum += whole.logProbability(state);
        }
        return sum;
    }

    @Override
    public double[] freeGradient(Domain own, double[] state) {
        double[] free = domain.toFree(state);
        double[] gradient = new double[free.length];
        double distance = 0;
        for (int i = 0; i < free.length; i++) {
            double standard = apart[i] ? 0 : (free[i] - centre[i]) / scales[i];
            distance += standard * standard;
            gradient[i] = standard / scales[i];
        }
        double factor = -2 * exponent / (FREEDOM + distance);
        for (int i = 0; i < gradient.length; i++) {
            gradient[i] *= factor;
        }
        return gradient;
    }
}
