package io.aee.kernels.internal.mixture;

import io.aee.kernels.internal.Matrices;
import java.util.stream.IntStream;

/** The weighted mean and covariance of points, gathered as offsets from an ellipsoid that is already near them. */
final class Scatter {
    private final Ellipsoid guess;
    private final double[] sums;
    private final double[][] products;
    private double count;
    private double pull;
    private double distances;

    Scatter(Ellipsoid guess) {
        this.guess = guess;
        this.sums = new double[guess.centre().length];
        this.products =
                IntStream.range(0, sums.length).mapToObj(i -> new double[i + 1]).toArray(double[][]::new);
    }

    /** Adds a point that counts {@code weight} times. Under a Student piece a far point has a {@code grip} below 1. */
    void add(double[] point, double distance, double weight, double grip) {
        double[] offset = guess.axes().offset(point, guess.centre());
        double force = weight * grip;
        count += weight;
        pull += force;
        distances += force * distance;
        for (int i = 0; i < offset.length; i++) {
            sums[i] += force * offset[i];
            Matrices.addScaled(products[i], force * offset[i], offset);
        }
    }

    double count() {
        return count;
    }

    /**
     * Returns the points' ellipsoid. The guess, resized to fit them, counts as a few more points than there are
     * dimensions, which keeps the result sound where independent points are scarce.
     */
    Ellipsoid estimate() {
        int size = sums.length;
        double prior = size + 2;
        if (!(pull > 0)) {
            return guess;
        }
        double[] centre = Axes.along(guess.centre(), count / (count + 1) / pull, sums);
        double resize = (Math.max(0, distances - pull * guess.distance(centre)) / size + 1) / (count + 1);
        double[][] covariance = new double[size][];
        for (int i = 0; i < size; i++) {
            covariance[i] = new double[i + 1];
            for (int j = 0; j <= i; j++) {
                covariance[i][j] = (products[i][j] - sums[i] * sums[j] / pull + prior * resize * guess.covariance(i, j))
                        / (count + prior);
            }
        }
        return Ellipsoid.of(guess.axes(), centre, covariance).orElse(guess);
    }
}
