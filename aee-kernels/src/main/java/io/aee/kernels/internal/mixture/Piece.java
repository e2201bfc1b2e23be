package io.aee.kernels.internal.mixture;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.random.RandomGenerator;

/**
 * One term of a {@link Mixture}.
 *
 * @param shape its centre and scale matrix
 * @param freedom the degrees of freedom of a Student piece, or {@link #GAUSSIAN}
 * @param weight its weight, before the mixture is normalised
 */
public record Piece(Ellipsoid shape, int freedom, double weight) {
    /** The degrees of freedom that stand for a Gaussian. */
    public static final int GAUSSIAN = 0;

    /** Returns this piece with another weight. */
    public Piece weighing(double newWeight) {
        return new Piece(shape, freedom, newWeight);
    }

    /** Returns the log density at the centre. */
    double logPeak() {
        int size = shape.centre().length;
        double constant = freedom == GAUSSIAN
                ? -0.5 * size * Math.log(2 * Math.PI)
                : logGammaOfHalf(freedom + size) - logGammaOfHalf(freedom) - 0.5 * size * Math.log(freedom * Math.PI);
        return constant - shape.logVolume();
    }

    /** Returns how far the log density lies below its peak at a squared distance. */
    double drop(double distance) {
        return freedom == GAUSSIAN
                ? distance / 2
                : 0.5 * (freedom + shape.centre().length) * Math.log(1 + distance / freedom);
    }

    /** Returns a whole power by squaring, which is several times as fast as {@code Math.pow}. */
    static double power(double base, int exponent) {
        double product = 1;
        double square = base;
        for (int bits = exponent; bits > 0; bits >>= 1) {
            product *= (bits & 1) == 0 ? 1 : square;
            square *= square;
        }
        return product;
    }

    /** Returns log Γ(n / 2). */
    private static double logGammaOfHalf(int n) {
        double sum = n % 2 == 0 ? 0 : 0.5 * Math.log(Math.PI);
        for (int k = n - 2; k > 0; k -= 2) {
            sum += Math.log(k / 2.0);
        }
        return sum;
    }

    /**
     * A Student piece is a Gaussian whose scale is random. This draws that scale, given a squared distance in so many
     * dimensions; with none of either, it draws from the scale's own distribution.
     */
    double drawScale(double distance, int dimensions, RandomGenerator random) {
        if (freedom == GAUSSIAN) {
            return 1;
        }
        double chiSquare = 0;
        for (int k = freedom + dimensions; k > 0; k--) {
            double normal = random.nextGaussian();
            chiSquare += normal * normal;
        }
        return Math.sqrt((freedom + distance) / chiSquare);
    }

    /** Writes this piece. */
    public void write(DataOutput out) throws IOException {
        shape.write(out);
        out.writeInt(freedom);
        out.writeDouble(weight);
    }

    /** Reads what {@link #write} wrote. */
    public static Piece read(Axes axes, DataInput in) throws IOException {
        return new Piece(Ellipsoid.read(axes, in), in.readInt(), in.readDouble());
    }
}
