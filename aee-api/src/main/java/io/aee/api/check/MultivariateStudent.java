package io.aee.api.check;

import io.aee.api.internal.Special;
import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;

/** A multivariate t distribution with the mean of some points, and their covariance as its scale. */
final class MultivariateStudent {
    /** Each variance is raised by this share, which keeps the factor regular if the points lie in a plane. */
    private static final double RIDGE = 1e-8;

    private final int freedom;
    private final double[] mean;
    private final double[][] factor;
    private final double logConstant;

    MultivariateStudent(List<double[]> points, int freedom) {
        int dimension = points.get(0).length;
        this.freedom = freedom;
        this.mean = new double[dimension];
        this.factor = new double[dimension][dimension];
        Arrays.setAll(mean, i -> points.stream().mapToDouble(point -> point[i]).sum() / points.size());
        double logDeterminant = 0;
        for (int i = 0; i < dimension; i++) {
            // One row of the Cholesky factor.
            for (int j = 0; j <= i; j++) {
                double rest = covariance(points, i, j) * (i == j ? 1 + RIDGE : 1);
                for (int k = 0; k < j; k++) {
                    rest -= factor[i][k] * factor[j][k];
                }
                factor[i][j] = i == j ? Math.sqrt(rest > 0 ? rest : 1) : rest / factor[j][j];
            }
            logDeterminant += Math.log(factor[i][i]);
        }
        this.logConstant = Special.logGamma((freedom + dimension) / 2.0)
                - Special.logGamma(freedom / 2.0)
                - dimension * Math.log(freedom * Math.PI) / 2
                - logDeterminant;
    }

    private double covariance(List<double[]> points, int i, int j) {
        return points.stream()
                        .mapToDouble(point -> (point[i] - mean[i]) * (point[j] - mean[j]))
                        .sum()
                / points.size();
    }

    /** Returns a point in the coordinates in which the scale is the identity. */
    double[] whiten(double[] point) {
        double[] white = new double[mean.length];
        for (int i = 0; i < white.length; i++) {
            double rest = point[i] - mean[i];
            for (int j = 0; j < i; j++) {
                rest -= factor[i][j] * white[j];
            }
            white[i] = rest / factor[i][i];
        }
        return white;
    }

    double logDensity(double[] point) {
        double squares = 0;
        for (double value : whiten(point)) {
            squares += value * value;
        }
        return logConstant - (freedom + mean.length) * Math.log1p(squares / freedom) / 2;
    }

    double[] draw(RandomGenerator random) {
        double chiSquared = 0;
        for (int i = 0; i < freedom; i++) {
            chiSquared += Math.pow(random.nextGaussian(), 2);
        }
        double[] point = mean.clone();
        for (int j = 0; j < point.length; j++) {
            double white = random.nextGaussian() * Math.sqrt(freedom / chiSquared);
            for (int i = j; i < point.length; i++) {
                point[i] += factor[i][j] * white;
            }
        }
        return point;
    }
}
