package io.aee.kernels.internal.search;

import io.aee.kernels.internal.Matrices;
import io.aee.kernels.internal.mixture.Axes;
import io.aee.kernels.internal.mixture.Ellipsoid;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Measures a landscape's widths by how far one must go for it to bend. Unlike derivatives this needs no scale to start
 * from, and also gives a sensible answer at a kink, on a plateau and against a wall.
 */
public final class Gauge {
    /** A landscape that has not bent within this distance is flat. */
    static final double FLAT = 1e30;

    /** So is a slanting direction that is this many times wider than the coordinates it is made of. */
    private static final double FLAT_SLANT = 1e5;

    /** A bend this slight shows the widths right at a spot. */
    static final double SLIGHT = 0.002;

    private Gauge() {}

    /** A peak's shape, the axes along which it does not fall off at all, and the highest spot on its principal axes. */
    record Outline(Ellipsoid shape, BitSet flat, Spot highest) {}

    /** Returns the width along each axis, as seen over a step that bends the landscape by at least {@code least}. */
    static double[] widths(Landscape land, Spot spot, double[] guesses, double least) {
        List<WidthSearch> searches = new ArrayList<>();
        for (int i = 0; i < guesses.length; i++) {
            int axis = i;
            double longest = Math.min(FLAT, land.axes().period(i) / 3);
            searches.add(new WidthSearch(
                    step -> spot.beside(axis, step),
                    Math.min(guesses[i], longest) * Math.sqrt(4 * least),
                    least,
                    longest));
        }
        return WidthSearch.all(land, spot, searches);
    }

    /** Returns the shape of the landscape at any spot, from a guess at its widths. */
    public static Ellipsoid shapeAt(Landscape land, Spot spot, double[] guesses) {
        return outline(land, spot, guesses).shape();
    }

    /**
     * Measures a peak: its principal axes from second derivatives, and then the true width along each. In many dimensions
     * the second derivatives themselves give the shape if they can, which keeps it sparse.
     */
    static Outline outline(Landscape land, Spot peak, double[] guesses) {
        double least = 0.2;
        double[] widths = widths(land, peak, guesses, least);
        int size = widths.length;
        BitSet flat = new BitSet();
        IntStream.range(0, size).filter(i -> widths[i] >= FLAT).forEach(flat::set);
        Ellipsoid upright = Ellipsoid.upright(land.axes(), peak.point(), widths);
        double[][] curvature = size > 1 ? Hessian.of(land, peak, widths) : null;
        if (curvature != null && size > Matrices.LARGE && flat.isEmpty()) {
            Optional<Ellipsoid> laplace = Ellipsoid.ofPrecision(
                    land.axes(),
                    peak.point(),
                    Arrays.stream(curvature).map(double[]::clone).toArray(double[][]::new));
            if (laplace.isPresent()) {
                return new Outline(laplace.get().moved(peak.point(), i -> widths[i]), flat, peak);
            }
        }
        if (curvature == null || size > Hessian.MOST_DIFFERENCED) {
            return new Outline(upright, flat, peak);
        }
        double[][] directions = Matrices.diagonalise(curvature);
        double[][] stretched = Arrays.stream(directions).map(upright::stretch).toArray(double[][]::new);
        List<WidthSearch> searches = new ArrayList<>();
        for (int k = 0; k < size; k++) {
            double[] direction = stretched[k];
            double longest = IntStream.range(0, size)
                    .mapToDouble(i -> land.axes().period(i) / 3 / Math.abs(direction[i]))
                    .reduce(FLAT_SLANT, Math::min);
            double guess = Math.min(longest, 1 / Math.sqrt(Math.max(1e-6, curvature[k][k])));
            searches.add(new WidthSearch(step -> Axes.along(peak.point(), step, direction), guess, least, longest));
        }
        double[] principal = WidthSearch.all(land, peak, searches);
        Spot highest = peak;
        for (Spot near : land.at(
                2 * size,
                k -> Axes.along(peak.point(), (k % 2 == 0 ? 0.5 : -0.5) * principal[k / 2], stretched[k / 2]))) {
            highest = near.height() > highest.height() ? near : highest;
        }
        double[][] covariance = new double[size][size];
        for (int k = 0; k < size; k++) {
            double[] direction = stretched[k];
            double width = principal[k];
            for (int i = 0; i < size; i++) {
                Matrices.addScaled(covariance[i], width * width * direction[i], direction);
                if (width >= FLAT_SLANT && directions[k][i] * directions[k][i] > 0.5 / size) {
                    flat.set(i);
                }
            }
        }
        return new Outline(Ellipsoid.of(land.axes(), peak.point(), covariance).orElse(upright), flat, highest);
    }
}
