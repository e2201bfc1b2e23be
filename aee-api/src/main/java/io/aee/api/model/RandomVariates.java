package io.aee.api.model;

import io.aee.api.internal.Special;
import java.util.random.RandomGenerator;

/** The exact draws that several distributions share. */
final class RandomVariates {
    /** Up to this many events are simulated one by one. */
    private static final int FEW = 16;

    private RandomVariates() {}

    /** Returns the logarithm of a gamma variate of rate 1, which no small shape can underflow (Marsaglia and Tsang). */
    static double logGamma(double shape, RandomGenerator random) {
        if (shape < 1) {
            return logGamma(shape + 1, random) - random.nextExponential() / shape;
        }
        double d = shape - 1.0 / 3;
        double c = 1 / Math.sqrt(9 * d);
        while (true) {
            double z = random.nextGaussian();
            double step = c * z;
            if (step > -1) {
                double logCube = 3 * Special.log1p(step);
                double cubeLessOne = step * (3 + step * (3 + step));
                if (-random.nextExponential() < 0.5 * z * z + d * (logCube - cubeLessOne)) {
                    return Math.log(d) + logCube;
                }
            }
        }
    }

    static double beta(double a, double b, RandomGenerator random) {
        return Math.exp(-Special.log1pExp(logGamma(b, random) - logGamma(a, random)));
    }

    /** Counts uniform variates below {@code probability}, halving them at their median until few are left. */
    static double binomial(double trials, double probability, RandomGenerator random) {
        double count = 0;
        double left = trials;
        double p = probability;
        while (left > FEW) {
            double rank = Math.floor(left / 2) + 1;
            double median = beta(rank, left + 1 - rank, random);
            if (median < p) {
                count += rank;
                left -= rank;
                p = (p - median) / (1 - median);
            } else {
                left = rank - 1;
                p /= median;
            }
        }
        for (int i = 0; i < left; i++) {
            count += random.nextDouble() < p ? 1 : 0;
        }
        return count;
    }

    /** Counts the arrivals of a Poisson process up to the time {@code mean}, leaping over most of them. */
    static double poisson(double mean, RandomGenerator random) {
        if (mean == Double.POSITIVE_INFINITY) {
            return mean;
        }
        double count = 0;
        double left = mean;
        while (left > FEW) {
            double arrivals = Math.floor(0.875 * left);
            double time = Math.exp(logGamma(arrivals, random));
            if (time >= left) {
                return count + binomial(arrivals - 1, left / time, random);
            }
            count += arrivals;
            left -= time;
        }
        for (double time = random.nextExponential(); time < left; time += random.nextExponential()) {
            count++;
        }
        return count;
    }
}
