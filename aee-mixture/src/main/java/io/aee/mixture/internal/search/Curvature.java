package io.aee.mixture.internal.search;

import io.aee.kernels.internal.Axes;
import io.aee.kernels.internal.Eigen;
import io.aee.kernels.internal.Matrices;
import io.aee.mixture.internal.mixture.Ellipsoid;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Estimates the local covariance for Laplace's approximation (Tierney and Kadane 1986), from second differences over
 * steps long enough for the objective to bend. Unlike derivatives this needs no scale to start from, and also gives a
 * sensible answer at a kink, on a plateau and at a boundary.
 */
public final class Curvature {
    /** An objective that has not bent within this distance is flat. */
    static final double FLAT = 1e30;

    /** So is a slanting direction that is this many times wider than the coordinates it is made of. */
    private static final double FLAT_SLANT = 1e5;

    /** A bend this slight shows the widths right at a point. */
    static final double SLIGHT = 0.002;

    /** A step along a circle is at most one part in so many of it, so that the two ends of a difference stay apart. */
    private static final int PARTS_OF_A_PERIOD = 3;

    /** The bend over which a maximum's shape is measured: that of 0.6 standard deviations, where the mass is. */
    private static final double BEND_AT_MAXIMUM = 0.2;

    /** A smaller or negative eigenvalue gives no first guess at a width, so this one stands in. */
    private static final double LEAST_EIGENVALUE = 1e-6;

    /** A higher point is sought this many widths along each principal axis, which shows a stalled ascent. */
    private static final double HALF_A_WIDTH = 0.5;

    /** A coordinate takes part in a flat direction if its squared loading is this share of the mean one. */
    private static final double FLAT_LOADING = 0.5;

    /**
     * The first step bends a Gaussian of the guessed width by half this multiple of the least, to be on the safe side.
     */
    private static final int AIMED_OVER_LEAST = 4;

    private Curvature() {}

    /**
     * A peak's shape, the axes along which it does not fall off at all, and the highest point on its principal axes.
     */
    record LocalShape(Ellipsoid shape, BitSet flat, EvaluatedPoint highest) {}

    /** Returns the width along each axis, as seen over a step that bends the objective by at least {@code least}. */
    static double[] widths(Objective objective, EvaluatedPoint point, double[] guesses, double least) {
        List<WidthSearch> searches = new ArrayList<>();
        for (int i = 0; i < guesses.length; i++) {
            int axis = i;
            double longest = Math.min(FLAT, objective.axes().period(i) / PARTS_OF_A_PERIOD);
            searches.add(new WidthSearch(
                    step -> point.beside(axis, step),
                    Math.min(guesses[i], longest) * Math.sqrt(AIMED_OVER_LEAST * least),
                    least,
                    longest));
        }
        return WidthSearch.all(objective, point, searches);
    }

    /** Returns the shape of the objective at any point, from a guess at its widths. */
    public static Ellipsoid shapeAt(Objective objective, EvaluatedPoint point, double[] guesses) {
        return localShape(objective, point, guesses).shape();
    }

    /**
     * Measures a peak: its principal axes from second derivatives, and then the true width along each. In many
     * dimensions the second derivatives themselves give the shape if they can, which keeps it sparse.
     */
    static LocalShape localShape(Objective objective, EvaluatedPoint peak, double[] guesses) {
        double least = BEND_AT_MAXIMUM;
        double[] widths = widths(objective, peak, guesses, least);
        int size = widths.length;
        BitSet flat = new BitSet();
        IntStream.range(0, size).filter(i -> widths[i] >= FLAT).forEach(flat::set);
        Ellipsoid axisAligned = Ellipsoid.axisAligned(objective.axes(), peak.position(), widths);
        double[][] curvature = size > 1 ? Hessian.of(objective, peak, widths) : null;
        if (curvature != null && size > Matrices.LARGE && flat.isEmpty()) {
            Optional<Ellipsoid> laplace = Ellipsoid.ofPrecision(
                    objective.axes(),
                    peak.position(),
                    Arrays.stream(curvature).map(double[]::clone).toArray(double[][]::new));
            if (laplace.isPresent()) {
                return new LocalShape(laplace.get().moved(peak.position(), i -> widths[i]), flat, peak);
            }
        }
        if (curvature == null || size > Hessian.MOST_DIFFERENCED) {
            return new LocalShape(axisAligned, flat, peak);
        }
        Eigen eigen = Eigen.of(curvature);
        double[][] directions = eigen.vectors();
        double[][] stretched =
                Arrays.stream(directions).map(axisAligned::stretch).toArray(double[][]::new);
        List<WidthSearch> searches = new ArrayList<>();
        for (int k = 0; k < size; k++) {
            double[] direction = stretched[k];
            double longest = IntStream.range(0, size)
                    .mapToDouble(i -> objective.axes().period(i) / PARTS_OF_A_PERIOD / Math.abs(direction[i]))
                    .reduce(FLAT_SLANT, Math::min);
            double guess = Math.min(longest, 1 / Math.sqrt(Math.max(LEAST_EIGENVALUE, eigen.values()[k])));
            searches.add(new WidthSearch(step -> Axes.along(peak.position(), step, direction), guess, least, longest));
        }
        double[] principal = WidthSearch.all(objective, peak, searches);
        EvaluatedPoint highest = peak;
        for (EvaluatedPoint near : objective.at(
                2 * size,
                k -> Axes.along(
                        peak.position(),
                        (k % 2 == 0 ? HALF_A_WIDTH : -HALF_A_WIDTH) * principal[k / 2],
                        stretched[k / 2]))) {
            highest = near.logDensity() > highest.logDensity() ? near : highest;
        }
        double[][] covariance = new double[size][size];
        for (int k = 0; k < size; k++) {
            double[] direction = stretched[k];
            double width = principal[k];
            for (int i = 0; i < size; i++) {
                Matrices.addScaled(covariance[i], width * width * direction[i], direction);
                if (width >= FLAT_SLANT && directions[k][i] * directions[k][i] > FLAT_LOADING / size) {
                    flat.set(i);
                }
            }
        }
        return new LocalShape(
                Ellipsoid.of(objective.axes(), peak.position(), covariance).orElse(axisAligned), flat, highest);
    }
}
