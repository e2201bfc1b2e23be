package io.aee.mixture.internal.discrete;

import io.aee.api.Codec;
import io.aee.kernels.internal.Matrices;
import io.aee.kernels.internal.walk.CoordinateLayout;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.random.RandomGenerator;
import org.apache.commons.math3.special.Gamma;

/**
 * A distribution of the numbers in which each lies around a linear function of those before it. A real one is Student's t.
 * An integer is a rounded logistic, so that it can be correlated with the others and still have an exact probability. StratifiedSample that leave a range or
 * go over half a period are lost, which a Metropolis-Hastings ratio and a bridge both allow. Immutable.
 */
final class NumberDistribution {
    /** Above this many numbers the correlations cost more to learn and to apply than they gain. */
    static final int MOST_CORRELATED = 40;

    /** The degrees of freedom, which are even for the draws; the scale for variance 1; and the standard log density at 0. */
    private static final int FREEDOM = 8;

    private static final double STUDENT_UNIT = Math.sqrt((FREEDOM - 2.0) / FREEDOM);
    private static final double STUDENT_LOG_PEAK =
            Gamma.logGamma((FREEDOM + 1) / 2.0) - Gamma.logGamma(FREEDOM / 2.0) - Math.log(FREEDOM * Math.PI) / 2;

    /** The scale of the logistic distribution of variance 1. */
    private static final double UNIT = Math.sqrt(3) / Math.PI;

    /** Added to an integer's variance, this leaves a near constant's neighbours about 2% of the draws. */
    private static final double ROUNDING_VARIANCE = 0.04;

    /** The draws that an earlier estimate of a variance counts for. */
    private static final double PRIOR_DRAWS = 3;

    /** The product of two numbers up to this is finite. */
    private static final double LARGE = 1e150;

    /** A width is at least so many units in the last place of its centre, or its draws would all be equal. */
    private static final int NARROWEST_ULPS = 16;

    /** The share of a number's variance that those before it never explain, which keeps the factor regular. */
    private static final double LEAST_UNEXPLAINED = 1e-12;

    private final CoordinateLayout layout;
    private final double[] centre;

    /** The rows of the covariance's Cholesky factor. Each ends on the diagonal, and may hold nothing else. */
    private final double[][] factor;

    /** The inverses of that diagonal. */
    private final double[] precisions;

    private final double logPeak;

    private NumberDistribution(CoordinateLayout layout, double[] centre, double[][] factor) {
        this.layout = layout;
        this.centre = centre;
        this.factor = factor;
        this.precisions = new double[centre.length];
        double sum = 0;
        for (int j = 0; j < centre.length; j++) {
            double width = factor[j][factor[j].length - 1];
            precisions[j] = 1 / width;
            sum += j < layout.integers
                    ? Math.log(-Math.expm1(-1 / (UNIT * width)))
                    : STUDENT_LOG_PEAK - Math.log(STUDENT_UNIT * width);
        }
        this.logPeak = sum;
    }

    /** Makes one with these standard deviations and no correlations. */
    static NumberDistribution upright(CoordinateLayout layout, double[] centre, IntToDoubleFunction widths) {
        double[][] factor = new double[centre.length][];
        Arrays.setAll(factor, j -> new double[] {Math.min(widths.applyAsDouble(j), layout.periods[j])});
        return new NumberDistribution(layout, centre, factor);
    }

    /** Fits the moments of a sample. The fewer its effective draws, the more is kept of an earlier fit's widths. */
    NumberDistribution fitted(WeightedSample sample) {
        int size = centre.length;
        double draws = sample.effectiveSize();
        double[] mean = mean(sample);
        double[][] moments = covariance(sample, mean);
        double doubt = size / (draws + size);
        double[] widths = new double[size];
        double[] stretches = new double[size];
        for (int j = 0; j < size; j++) {
            double seen = moments[j][moments[j].length - 1];
            double before = variance(j);
            double trusted = Math.max(seen, before / Math.pow(1 + draws, 2));
            widths[j] =
                    Math.sqrt((1 + doubt) * trusted * Math.pow(before / trusted, PRIOR_DRAWS / (PRIOR_DRAWS + draws)));
            widths[j] = Math.max(widths[j], NARROWEST_ULPS * Math.ulp(mean[j]));
            stretches[j] = Math.sqrt(1 - doubt * doubt) * widths[j] / Math.sqrt(trusted);
        }
        for (int j = 0; j < size; j++) {
            double[] row = moments[j];
            double left = widths[j] * widths[j];
            for (int k = 0; k < row.length - 1; k++) {
                double sum = row[k] * stretches[j] * stretches[k];
                for (int m = 0; m < k; m++) {
                    sum -= row[m] * moments[k][m];
                }
                row[k] = sum / moments[k][k];
                left -= row[k] * row[k];
            }
            left = Math.max(left, LEAST_UNEXPLAINED * widths[j] * widths[j]);
            row[row.length - 1] = Math.sqrt(j < layout.integers ? Math.max(left, ROUNDING_VARIANCE) : left);
        }
        return new NumberDistribution(layout, mean, moments);
    }

    private double[] mean(WeightedSample sample) {
        double[] mean = new double[centre.length];
        for (int j = 0; j < mean.length; j++) {
            double turn = 2 * Math.PI / layout.periods[j];
            double along = 0;
            double across = 0;
            for (int n = 0; n < sample.size(); n++) {
                double value = sample.site(n).numbers[j];
                along += sample.weight(n) * (turn == 0 ? value : Math.cos(turn * value));
                across += turn == 0 ? 0 : sample.weight(n) * Math.sin(turn * value);
            }
            mean[j] = turn == 0 ? along / sample.total() : Math.atan2(across, along) / turn;
        }
        return mean;
    }

    private double[][] covariance(WeightedSample sample, double[] mean) {
        double[][] sums = new double[mean.length][];
        Arrays.setAll(sums, j -> new double[mean.length > MOST_CORRELATED ? 1 : j + 1]);
        double[] offsets = new double[mean.length];
        for (int n = 0; n < sample.size(); n++) {
            for (int j = 0; j < mean.length; j++) {
                offsets[j] = layout.offset(j, sample.site(n).numbers[j], mean[j]);
                double scaled = offsets[j] * sample.weight(n) / sample.total();
                double[] row = sums[j];
                for (int k = 0; k < row.length; k++) {
                    row[k] += scaled * offsets[j + 1 - row.length + k];
                }
            }
        }
        return sums;
    }

    private double variance(int number) {
        return Matrices.dot(factor[number], factor[number]);
    }

    /** Returns this shape at another centre. */
    NumberDistribution at(double[] newCentre) {
        return new NumberDistribution(layout, newCentre, factor);
    }

    /** Returns a distribution that is so many times as wide, without correlations. */
    NumberDistribution widened(double times) {
        return upright(layout, centre, j -> times * Math.sqrt(variance(j)));
    }

    /** Fills in each number's departure from what those before it predict, in standard deviations. */
    void residuals(double[] numbers, double[] residuals) {
        for (int j = 0; j < numbers.length; j++) {
            residuals[j] = (layout.offset(j, numbers[j], centre[j]) - predicted(factor[j], residuals)) * precisions[j];
        }
    }

    private static double predicted(double[] row, double[] residuals) {
        double sum = 0;
        for (int k = 0; k < row.length - 1; k++) {
            sum += row[k] * residuals[k];
        }
        return sum;
    }

    /** Returns the log density, given room for the residuals. */
    double logDensity(double[] numbers, double[] residuals) {
        residuals(numbers, residuals);
        double sum = logPeak;
        for (int j = 0; j < layout.integers; j++) {
            // σ(z + h) - σ(z - h) is a multiple of σ(z + h)σ(h - z), which does not cancel.
            double z = Math.abs(residuals[j]) / UNIT;
            double half = 0.5 * precisions[j] / UNIT;
            sum -= Math.max(0, z - half) + Math.log((1 + Math.exp(-Math.abs(z - half))) * (1 + Math.exp(-z - half)));
        }
        // One logarithm serves many numbers.
        double product = 1;
        for (int j = layout.integers; j < numbers.length; j++) {
            product *= 1 + Math.min(LARGE, residuals[j] * residuals[j] * (1.0 / (FREEDOM - 2)));
            if (product > LARGE || j == numbers.length - 1) {
                sum -= (FREEDOM + 1) / 2.0 * Math.log(product);
                product = 1;
            }
        }
        return sum;
    }

    /** Returns a draw. One that goes over half a period holds NaN, which no target allows. */
    double[] draw(RandomGenerator random) {
        double[] numbers = new double[centre.length];
        double[] residuals = new double[centre.length];
        for (int j = 0; j < numbers.length; j++) {
            double width = factor[j][factor[j].length - 1];
            double expected = centre[j] + predicted(factor[j], residuals);
            numbers[j] = j < layout.integers
                    ? Math.rint(expected + UNIT * width * logistic(random))
                    : expected + STUDENT_UNIT * width * student(random);
            residuals[j] = (numbers[j] - expected) / width;
            if (!(Math.abs(numbers[j] - centre[j]) < layout.periods[j] / 2)) {
                numbers[j] = Double.NaN;
            }
        }
        return numbers;
    }

    private static double logistic(RandomGenerator random) {
        double first = random.nextExponential();
        return Math.log(first / random.nextExponential());
    }

    private static double student(RandomGenerator random) {
        double halfChiSquare = 0;
        for (int k = 0; k < FREEDOM / 2; k++) {
            halfChiSquare += random.nextExponential();
        }
        return random.nextGaussian() * Math.sqrt(FREEDOM / (2 * halfChiSquare));
    }

    /** Returns where a symmetric step of this shape leads, whose size is given in standard deviations. */
    double[] step(double[] from, double size, RandomGenerator random) {
        double[] numbers = new double[centre.length];
        double[] noise = new double[centre.length];
        for (int j = 0; j < numbers.length; j++) {
            double width = factor[j][factor[j].length - 1];
            double expected = predicted(factor[j], noise);
            double step = expected + width * size * random.nextGaussian();
            step = j < layout.integers ? Math.rint(step) : step;
            noise[j] = (step - expected) / width;
            numbers[j] = from[j] + step;
        }
        return numbers;
    }

    double parameters() {
        int size = centre.length;
        return size > MOST_CORRELATED ? 2.0 * size : size * (size + 3) / 2.0;
    }

    void write(DataOutput out) throws IOException {
        Codec.DOUBLES.write(centre, out);
        Lists.write(List.of(factor), Codec.DOUBLES::write, out);
    }

    static NumberDistribution read(CoordinateLayout layout, DataInput in) throws IOException {
        return new NumberDistribution(
                layout,
                Codec.DOUBLES.read(in),
                Lists.read(Codec.DOUBLES::read, in).toArray(double[][]::new));
    }
}
