package io.aee.bench.gradients;

import io.aee.api.ContinuousTarget;
import io.aee.api.DifferentiableReference;
import io.aee.api.Domain;
import io.aee.api.Reference;
import io.aee.api.ValueAndGradient;
import io.aee.api.model.Distributions;
import java.util.Arrays;
import java.util.Optional;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;

/**
 * Two autoregressive Gaussians of unlike widths and correlations, with weights 0.3 and 0.7, a gradient and a wide normal
 * prior. The narrow one is the lighter.
 */
record CorrelatedModes(int dimension, double narrowMean, double wideMean) implements ContinuousTarget {
    static final double NARROW_WEIGHT = 0.3;
    private static final double PRIOR_SD = 5;
    private static final double LOG_ROOT_2_PI = Math.log(2 * Math.PI) / 2;

    /** Puts the gradient of one mode's log density into an array, and returns that log density. */
    private static double mode(double[] x, double mean, double sd, double correlation, double[] gradient) {
        double innovation = sd * sd * (1 - correlation * correlation);
        double squares = Math.pow((x[0] - mean) / sd, 2);
        gradient[0] = (mean - x[0]) / (sd * sd);
        for (int i = 1; i < x.length; i++) {
            double noise = x[i] - mean - correlation * (x[i - 1] - mean);
            squares += noise * noise / innovation;
            gradient[i] = -noise / innovation;
            gradient[i - 1] -= correlation * gradient[i];
        }
        return -squares / 2 - Math.log(sd) - (x.length - 1) * Math.log(innovation) / 2 - x.length * LOG_ROOT_2_PI;
    }

    private double both(double[] x, double[] gradient) {
        double[] ofNarrow = new double[x.length];
        double narrow = Math.log(NARROW_WEIGHT) + mode(x, narrowMean, 0.6, 0.8, ofNarrow);
        double wide = Math.log(1 - NARROW_WEIGHT) + mode(x, wideMean, 1, 0.5, gradient);
        double sum = Distributions.logSumExp(narrow, wide);
        double share = Math.exp(narrow - sum);
        Arrays.setAll(gradient, i -> share * ofNarrow[i] + (1 - share) * gradient[i]);
        return sum;
    }

    @Override
    public double logDensity(double[] x) {
        return both(x, new double[x.length]);
    }

    @Override
    public Optional<ValueAndGradient> valueAndGradient() {
        return Optional.of(this::both);
    }

    @Override
    public Optional<Reference<double[]>> reference() {
        return Optional.of(new DifferentiableReference() {
            @Override
            public double[] draw(RandomGenerator random) {
                return DoubleStream.generate(() -> PRIOR_SD * random.nextGaussian())
                        .limit(dimension)
                        .toArray();
            }

            @Override
            public double logDensity(double[] x) {
                return mode(x, 0, PRIOR_SD, 0, new double[x.length]);
            }

            @Override
            public double[] freeGradient(Domain domain, double[] x) {
                double[] gradient = new double[x.length];
                mode(x, 0, PRIOR_SD, 0, gradient);
                return domain.freeGradient(x, gradient);
            }
        });
    }
}
