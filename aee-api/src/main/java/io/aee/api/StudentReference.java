package io.aee.api;

import java.util.List;
import java.util.Optional;
import java.util.random.RandomGenerator;

/** A Student distribution in a domain's free coordinates, without correlations, and uniform along periodic ones. */
final class StudentReference implements Reference<double[]> {
    /** The fewest for which a Gaussian target's log density has a mean, which spaces the ladder. Even, for the constant. */
    private static final int FREEDOM = 4;

    /** On a logarithmic scale this is already several decades; much wider, and draws would underflow. */
    private static final double WIDEST_LOGARITHMIC = 4;

    private final Domain domain;
    private final double[] centre;
    private final double[] scales;
    private final boolean[] periodic;
    private final double exponent;
    private final double logPeak;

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
        this.periodic = new boolean[size];
        List<double[]> points = around.stream().map(domain::toFree).toList();
        boolean[] logarithmic = domain.logarithmic();
        double logVolume = 0;
        int lines = 0;
        for (int i = 0; i < size; i++) {
            Period period = domain.period(domain.coordinateOf(i)).orElse(null);
            if (period != null) {
                periodic[i] = true;
                centre[i] = period.low();
                scales[i] = period.length();
            } else {
                int axis = i;
                double[] sorted = points.stream()
                        .mapToDouble(point -> point[axis])
                        .sorted()
                        .toArray();
                // A few dozen draws span about four standard deviations, and the range also spans a light, far mode.
                double spread = (sorted[sorted.length - 1] - sorted[0]) / 4;
                centre[i] = sorted[sorted.length / 2];
                scales[i] = widening * (spread > 0 ? spread : 1);
                scales[i] = logarithmic[i] ? Math.min(scales[i], Math.max(WIDEST_LOGARITHMIC, 2 * spread)) : scales[i];
                lines++;
            }
            logVolume += Math.log(scales[i]);
        }
        this.exponent = (FREEDOM + lines) / 2.0;
        this.logPeak =
                logGamma(exponent) - logGamma(FREEDOM / 2.0) - lines / 2.0 * Math.log(FREEDOM * Math.PI) - logVolume;
    }

    /** For whole and half numbers only, since this module has no library. */
    private static double logGamma(double x) {
        double sum = x == Math.rint(x) ? 0 : Math.log(Math.PI) / 2;
        for (int k = 1; k < x; k++) {
            sum += Math.log(x - k);
        }
        return sum;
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
            free[i] = centre[i] + scales[i] * (periodic[i] ? random.nextDouble() : stretch * random.nextGaussian());
        }
        return domain.fromFree(free);
    }

    @Override
    public double logDensity(double[] state) {
        double[] free = domain.toFree(state);
        double distance = 0;
        for (int i = 0; i < free.length; i++) {
            double standard = periodic[i] ? 0 : (free[i] - centre[i]) / scales[i];
            distance += standard * standard;
        }
        return logPeak - exponent * Math.log(1 + distance / FREEDOM) - domain.logJacobian(state);
    }
}
