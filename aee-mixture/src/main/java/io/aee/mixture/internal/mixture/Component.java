package io.aee.mixture.internal.mixture;

import io.aee.kernels.internal.Axes;
import io.aee.kernels.internal.Matrices;
import io.aee.kernels.internal.walk.CoordinateLayout;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.random.RandomGenerator;
import org.apache.commons.math3.special.Gamma;
import org.jspecify.annotations.Nullable;

/**
 * One term of a {@link Mixture}: a multivariate Student distribution, times that of any labels.
 *
 * @param shape its centre and scale matrix
 * @param freedom its degrees of freedom
 * @param weight its weight, before the mixture is normalised
 * @param discrete its labels and integers
 */
public record Component(Ellipsoid shape, double freedom, double weight, DiscretePart discrete) {
    /** A component is cut off where its mass for each e-fold of the radius has fallen by this much, in logs. */
    private static final double CUT = 13;

    /** With this many degrees of freedom, some 97% of the draws would be accepted for a Gaussian. */
    private static final int GAUSSIAN_FREEDOM = 30;

    private static final double GAUSSIAN_FREEDOM_A_DIMENSION = 6.0;

    /** The cut is found to within this factor, which is all that its purpose needs. */
    private static final double REACH_STEP = 1.1;

    /** Makes one of real numbers alone. */
    public Component(Ellipsoid shape, double freedom, double weight) {
        this(shape, freedom, weight, DiscretePart.NONE);
    }

    /** Makes one that is nearly Gaussian. */
    public static Component gaussian(Ellipsoid shape, double weight) {
        return new Component(shape, mostFreedom(shape.centre().length), weight);
    }

    /** Returns the degrees of freedom of a component that is nearly Gaussian. */
    static double mostFreedom(int dimension) {
        return GAUSSIAN_FREEDOM + GAUSSIAN_FREEDOM_A_DIMENSION * dimension;
    }

    /** Returns this component with another weight. */
    public Component weighing(double newWeight) {
        return new Component(shape, freedom, newWeight, discrete);
    }

    /** Returns this component with other labels. */
    public Component labelled(LabelTables labels) {
        return new Component(shape, freedom, weight, discrete.with(labels));
    }

    /** Returns the distribution of its labels. */
    public LabelTables labels() {
        return discrete.labels();
    }

    private int dimension() {
        return shape.centre().length;
    }

    /** Returns the log density at the centre. */
    double logPeak() {
        return discrete.sequential()
                ? discrete.logPeak(shape, freedom)
                : logConstant(freedom, dimension()) - shape.logVolume();
    }

    static double logConstant(double freedom, int dimension) {
        return Gamma.logGamma((freedom + dimension) / 2)
                - Gamma.logGamma(freedom / 2)
                - dimension / 2.0 * Math.log(freedom * Math.PI);
    }

    /** Returns how far the log density lies below its peak at a squared Mahalanobis distance. */
    double drop(double distance) {
        return distance == 0 ? 0 : (freedom + dimension()) / 2 * Math.log(1 + distance / freedom);
    }

    /** Returns the log density less its peak, or minus infinity beyond the squared distance {@code reach}. */
    double logKernel(double[] point, double reach, double[] scratch) {
        if (discrete.sequential()) {
            return discrete.logKernel(shape, freedom, point);
        }
        double distance = shape.distance(point, reach, scratch);
        return distance < reach ? -drop(distance) : Double.NEGATIVE_INFINITY;
    }

    /** Returns the log density of the numbers, without the weight and without the cut. */
    public double logDensity(double[] point) {
        return logPeak() + logKernel(point, Double.POSITIVE_INFINITY, new double[point.length]);
    }

    /** Returns the squared distance beyond which lies a few millionths of the mass. */
    public double reach() {
        int dimension = dimension();
        if (dimension == 0 || discrete.sequential()) {
            return Double.POSITIVE_INFINITY;
        }
        double reach = dimension;
        while (dimension / 2.0 * Math.log(reach / dimension) - drop(reach) + drop(dimension) > -CUT) {
            reach *= REACH_STEP;
        }
        return reach;
    }

    /** Returns a draw within the squared distance {@code reach}, or null. */
    public double @Nullable [] draw(double reach, RandomGenerator random) {
        if (dimension() == 0 || discrete.sequential()) {
            return discrete.draw(shape, freedom, random);
        }
        return redraw(new double[dimension()], 1, drawScale(0, 0, random), reach, random);
    }

    /**
     * Returns the draw that standard normal variates give, in the array of those for the offset, or null beyond the
     * squared distance {@code reach}.
     */
    double @Nullable [] drawFrom(double[] offset, double forScale, double reach, RandomGenerator random) {
        double scale = Math.sqrt(freedom / (2 * Gammas.draw(freedom / 2, forScale, random)));
        double distance = 0;
        for (int i = 0; i < offset.length; i++) {
            offset[i] *= scale;
            distance += offset[i] * offset[i];
        }
        return distance < reach && shape.placeInPlace(offset) ? offset : null;
    }

    /** Draws the variates from which {@link #drawFrom} made a point, given that it did. That of the scale is last. */
    double[] normalsOf(double[] point, RandomGenerator random) {
        double[] standard = shape.standardise(point);
        double scale = drawScale(Matrices.dot(standard, standard), dimension(), random);
        double[] normals = new double[standard.length + 1];
        for (int i = 0; i < standard.length; i++) {
            normals[i] = standard[i] / scale;
        }
        normals[standard.length] = Gammas.firstNormalOf(freedom / 2, freedom / (2 * scale * scale), random);
        return normals;
    }

    /**
     * Takes a preconditioned Crank-Nicolson step (Cotter, Roberts, Stuart and White 2013), which redraws a part of the
     * standardised offset and is reversible under this component. Returns null beyond the squared distance
     * {@code reach}.
     */
    double @Nullable [] pcnStep(double[] point, double stepSize, double reach, RandomGenerator random) {
        double[] standard = shape.standardise(point);
        return redraw(
                standard, stepSize, drawScale(Matrices.dot(standard, standard), dimension(), random), reach, random);
    }

    private double @Nullable [] redraw(
            double[] standard, double part, double scale, double reach, RandomGenerator random) {
        double kept = Math.sqrt(1 - part * part);
        double distance = 0;
        for (int i = 0; i < standard.length; i++) {
            standard[i] = kept * standard[i] + part * scale * random.nextGaussian();
            distance += standard[i] * standard[i];
        }
        return distance < reach && shape.placeInPlace(standard) ? standard : null;
    }

    /**
     * A Student variate is a Gaussian one of random scale. This draws the scale, given a distance in so many
     * dimensions.
     */
    private double drawScale(double distance, int dimensions, RandomGenerator random) {
        return Math.sqrt(
                (freedom + distance) / (2 * Gammas.draw((freedom + dimensions) / 2, random.nextGaussian(), random)));
    }

    /** Writes this component. */
    public void write(DataOutput out) throws IOException {
        shape.write(out);
        out.writeDouble(freedom);
        out.writeDouble(weight);
        discrete.write(out);
    }

    /** Reads what {@link #write} wrote. */
    public static Component read(Axes axes, DataInput in) throws IOException {
        return read(axes, CoordinateLayout.EMPTY, in);
    }

    /** The same for a component of discrete or mixed states. */
    public static Component read(Axes axes, CoordinateLayout layout, DataInput in) throws IOException {
        return new Component(Ellipsoid.read(axes, in), in.readDouble(), in.readDouble(), DiscretePart.read(layout, in));
    }
}
