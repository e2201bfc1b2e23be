package io.aee.mixture.internal.mixture;

import io.aee.kernels.internal.Axes;
import io.aee.kernels.internal.walk.CoordinateLayout;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

/**
 * What a {@link Component} of a discrete or mixed target has besides its Student distribution: independent labels, and
 * integers, which are its first coordinates. Each integer is a rounded logistic variate around a linear function of those
 * before it, so that it can be correlated with the other numbers and still have an exact probability.
 *
 * @param labels the labels' distribution
 * @param separate whether each real number has a Student distribution of its own, as in the fits of release 3c7b7fa
 */
public record DiscretePart(LabelTables labels, boolean separate) {
    /** That of a continuous target. */
    static final DiscretePart NONE = new DiscretePart(LabelTables.of(CoordinateLayout.EMPTY, cell -> 1, 0), false);

    /** The scale of the logistic distribution of variance 1. */
    private static final double LOGISTIC_SCALE = Math.sqrt(3) / Math.PI;

    /** A fit sees each integer this far off. That leaves a constant's neighbours about 2% of the draws. */
    private static final double JITTER = 0.2;

    DiscretePart with(LabelTables others) {
        return new DiscretePart(others, separate);
    }

    int integers() {
        return labels.layout.integers;
    }

    /** Returns whether the numbers are drawn one after another, and not as a multivariate Student variate. */
    boolean sequential() {
        return separate || integers() > 0;
    }

    /** Returns a draw's numbers as a fit sees them. */
    double[] jittered(double[] numbers, int draw) {
        if (integers() == 0) {
            return numbers;
        }
        RandomGenerator signs = new SplittableRandom(draw);
        double[] moved = numbers.clone();
        for (int i = 0; i < integers(); i++) {
            moved[i] += signs.nextBoolean() ? JITTER : -JITTER;
        }
        return moved;
    }

    /** Returns the number of real numbers that share a random scale. */
    private int block(Ellipsoid shape) {
        return separate ? 1 : Math.max(1, shape.centre().length - integers());
    }

    /** Returns the numerator of that scale's square. A separate number's width is its standard deviation. */
    private double stretch(double freedom) {
        return separate ? freedom - 2 : freedom;
    }

    /** Returns the log density of sequential numbers, less {@link #logPeak}. */
    double logKernel(Ellipsoid shape, double freedom, double[] numbers) {
        double[] standard = shape.standardise(numbers);
        double sum = 0;
        for (int i = 0; i < integers(); i++) {
            // σ(z + h) - σ(z - h) is a multiple of σ(z + h)σ(h - z), which does not cancel.
            double z = Math.abs(standard[i]) / LOGISTIC_SCALE;
            double half = 0.5 / (LOGISTIC_SCALE * shape.pivot(i));
            sum -= Math.max(0, z - half) + Math.log((1 + Math.exp(-Math.abs(z - half))) * (1 + Math.exp(-z - half)));
        }
        int block = block(shape);
        for (int first = integers(); first < standard.length; first += block) {
            double distance = 0;
            for (int i = first; i < first + block; i++) {
                distance += standard[i] * standard[i];
            }
            sum -= (freedom + block) / 2 * Math.log(1 + Math.min(Double.MAX_VALUE, distance) / stretch(freedom));
        }
        return sum;
    }

    double logPeak(Ellipsoid shape, double freedom) {
        int reals = shape.centre().length - integers();
        double sum = Component.logConstant(freedom, block(shape)) * reals / block(shape)
                + reals / 2.0 * Math.log(freedom / stretch(freedom))
                - shape.logVolume();
        for (int i = 0; i < integers(); i++) {
            sum += Math.log(-shape.pivot(i) * Math.expm1(-1 / (LOGISTIC_SCALE * shape.pivot(i))));
        }
        return sum;
    }

    /** Draws sequential numbers; null if they go over half a period. */
    double @Nullable [] draw(Ellipsoid shape, double freedom, RandomGenerator random) {
        double[] standard = new double[shape.centre().length];
        for (int i = 0; i < integers(); i++) {
            double first = random.nextExponential();
            standard[i] = LOGISTIC_SCALE * Math.log(first / random.nextExponential());
        }
        int block = block(shape);
        for (int first = integers(); first < standard.length; first += block) {
            double scale = Math.sqrt(stretch(freedom) / (2 * Gammas.draw(freedom / 2, random.nextGaussian(), random)));
            for (int i = first; i < first + block; i++) {
                standard[i] = scale * random.nextGaussian();
            }
        }
        double[] numbers = along(shape, shape.centre(), standard);
        return shape.axes().isShortest(Axes.along(numbers, -1, shape.centre())) ? numbers : null;
    }

    /** Returns where a standardised offset, which it overwrites, leads. Later numbers follow each integer's rounding. */
    public double[] along(Ellipsoid shape, double[] origin, double[] standard) {
        for (int i = 0; i < integers(); i++) {
            double exact = origin[i] + shape.stretch(standard, i);
            standard[i] += (Math.rint(exact) - exact) / shape.pivot(i);
        }
        double[] numbers = Axes.along(origin, 1, shape.stretch(standard));
        for (int i = 0; i < integers(); i++) {
            numbers[i] = Math.rint(numbers[i]);
        }
        return numbers;
    }

    /** Writes nothing for a continuous target. */
    void write(DataOutput out) throws IOException {
        if (labels.layout.dimension() > 0) {
            labels.write(out);
            out.writeBoolean(separate);
        }
    }

    static DiscretePart read(CoordinateLayout layout, DataInput in) throws IOException {
        return layout.dimension() == 0 ? NONE : new DiscretePart(LabelTables.read(layout, in), in.readBoolean());
    }
}
