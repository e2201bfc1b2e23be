package io.aee.mixture.internal.mixture;

import io.aee.api.Codec;
import io.aee.kernels.internal.Axes;
import io.aee.kernels.internal.Matrices;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A centre and a covariance: the map between points and their standardised offsets. Immutable. */
public final class Ellipsoid {
    private final Axes axes;
    private final double[] centre;
    private final Factor factor;
    private final double logVolume;

    private Ellipsoid(Axes axes, double[] centre, Factor factor) {
        this.axes = axes;
        this.centre = centre;
        this.factor = factor;
        double sum = 0;
        for (int i = 0; i < centre.length; i++) {
            sum += Math.log(factor.pivot(i));
        }
        this.logVolume = sum;
    }

    /** Makes one with these standard deviations and no correlations. */
    public static Ellipsoid axisAligned(Axes axes, double[] centre, double[] widths) {
        return new Ellipsoid(axes, centre, CholeskyFactor.diagonal(widths));
    }

    /** Makes one from the lower triangle of a covariance; empty if that is not positive definite. */
    public static Optional<Ellipsoid> of(Axes axes, double[] centre, double[][] covariance) {
        return CholeskyFactor.of(covariance).map(factor -> new Ellipsoid(axes, centre, factor));
    }

    /** The same from a whole inverse covariance, which it overwrites. Zeros in that save time and memory. */
    public static Optional<Ellipsoid> ofPrecision(Axes axes, double[] centre, double[][] precision) {
        return SparseFactor.ofPrecision(precision).map(factor -> new Ellipsoid(axes, centre, factor));
    }

    /** Returns the coordinates that it lives in. */
    public Axes axes() {
        return axes;
    }

    /** Returns the centre, which the caller must not change. */
    public double[] centre() {
        return centre;
    }

    /** Returns half the log determinant of the covariance. */
    public double logVolume() {
        return logVolume;
    }

    /** Returns each coordinate's standard deviation when the others are held fixed. */
    public double[] widths() {
        return Arrays.stream(factor.precisions())
                .map(precision -> 1 / Math.sqrt(precision))
                .toArray();
    }

    /** Returns one coordinate's standard deviation. */
    public double spread(int axis) {
        return factor.spread(axis);
    }

    /**
     * Returns the least standard deviation of a coordinate, given those before it, over that coordinate's rounding
     * error.
     */
    public double resolution() {
        return IntStream.range(0, centre.length)
                .mapToDouble(i -> factor.pivot(i) / Math.ulp(centre[i]))
                .min()
                .orElseThrow();
    }

    /** Returns this shape at another centre, with each coordinate stretched by its own factor. */
    public Ellipsoid moved(double[] newCentre, IntToDoubleFunction stretch) {
        return new Ellipsoid(axes, newCentre, factor.stretched(stretch));
    }

    /**
     * Returns the shape that {@code inner}, which is not sparse and lives in this one's standardised offsets, has among
     * the points.
     */
    Ellipsoid outer(Ellipsoid inner) {
        return new Ellipsoid(
                axes, Axes.along(centre, 1, stretch(inner.centre)), factor.times((CholeskyFactor) inner.factor));
    }

    /** Returns a point's squared Mahalanobis distance from the centre. */
    public double distance(double[] point) {
        return distance(point, Double.POSITIVE_INFINITY, new double[point.length]);
    }

    /** The same, except that it may stop at any value above {@code enough}. */
    public double distance(double[] point, double enough, double[] scratch) {
        return factor.distance(point, centre, axes, enough, scratch);
    }

    /** Returns a point's standardised offset. */
    public double[] standardise(double[] point) {
        return factor.solve(axes.offset(point, centre));
    }

    /** Returns the offset that a standardised one stands for. */
    public double[] stretch(double[] standard) {
        double[] offset = standard.clone();
        factor.timesInPlace(offset);
        return offset;
    }

    /** Returns one coordinate of that, for a shape that is not sparse. */
    double stretch(double[] standard, int axis) {
        return ((CholeskyFactor) factor).rowTimes(axis, standard);
    }

    /** Returns a coordinate's standard deviation, given those before it. */
    double pivot(int axis) {
        return factor.pivot(axis);
    }

    /** Returns this shape as the last of some other coordinates, after independent ones with these centres and widths. */
    public Ellipsoid after(Axes all, double[] centres, double[] widths) {
        int before = widths.length;
        double[] whole = DoubleStream.concat(Arrays.stream(centres), Arrays.stream(centre))
                .toArray();
        if (before == 0) {
            return new Ellipsoid(all, whole, factor);
        }
        double[][] covariance = new double[whole.length][whole.length];
        for (int k = 0; k < whole.length; k++) {
            if (k < before) {
                covariance[k][k] = widths[k] * widths[k];
            } else {
                double[] unit = new double[centre.length];
                unit[k - before] = 1;
                System.arraycopy(stretch(pullBack(unit)), 0, covariance[k], before, centre.length);
            }
        }
        return of(all, whole, covariance)
                .orElseGet(() -> axisAligned(
                        all,
                        whole,
                        DoubleStream.concat(Arrays.stream(widths), Arrays.stream(widths()))
                                .toArray()));
    }

    /** Returns a gradient with respect to the standardised offset, given that with respect to the point. */
    public double[] pullBack(double[] gradient) {
        return factor.transposeTimes(gradient);
    }

    /** Undoes {@link #standardise}; null if the offset goes more than half way round a circle, as no point's does. */
    public double @Nullable [] place(double[] standard) {
        double[] point = standard.clone();
        return placeInPlace(point) ? point : null;
    }

    /** The same in the array given, with false for null. */
    boolean placeInPlace(double[] standard) {
        factor.timesInPlace(standard);
        boolean shortest = axes.isShortest(standard);
        Matrices.addScaled(standard, 1, centre);
        return shortest;
    }

    /** Writes this ellipsoid. */
    public void write(DataOutput out) throws IOException {
        Codec.DOUBLES.write(centre, out);
        factor.write(out);
    }

    /** Reads what {@link #write} wrote. */
    public static Ellipsoid read(Axes axes, DataInput in) throws IOException {
        return read(axes, Codec.DOUBLES.read(in), in);
    }

    /** Reads what follows the centre. */
    public static Ellipsoid read(Axes axes, double[] centre, DataInput in) throws IOException {
        return new Ellipsoid(axes, centre, Factor.read(centre.length, in));
    }
}
