package io.aee.bench.accuracy;

import io.aee.api.ContinuousTarget;

/** A normalised Gaussian with unit variances, whose coordinates i and j have the correlation 0.9^|i - j|. */
record CorrelatedGaussian(int dimension) implements ContinuousTarget {
    private static final double CORRELATION = 0.9;
    private static final double INNOVATION = 1 - CORRELATION * CORRELATION;
    private static final double LOG_INNOVATION = Math.log(INNOVATION);
    private static final double LOG_TWO_PI = Math.log(2 * Math.PI);

    @Override
    public double logDensity(double[] x) {
        double squares = 0;
        for (int i = 1; i < dimension; i++) {
            double innovation = x[i] - CORRELATION * x[i - 1];
            squares += innovation * innovation;
        }
        return -(x[0] * x[0] + squares / INNOVATION + dimension * LOG_TWO_PI + (dimension - 1) * LOG_INNOVATION) / 2;
    }
}
