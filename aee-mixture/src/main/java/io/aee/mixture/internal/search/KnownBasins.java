package io.aee.mixture.internal.search;

import io.aee.kernels.internal.Axes;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;

/** Tells whether a point has entered the basin of a known maximum, so that an ascent need go no further. */
final class KnownBasins {
    /**
     * A maximum's centre is known to about a hundredth of a standard deviation, so its Gaussian predicts the log density
     * to this much for each standard deviation from it.
     */
    private static final double EXACT = 0.02;

    /** A Gaussian's bulk reaches this many standard deviations beyond the mean of its squared distance. */
    private static final double BULK = 2;

    /** Where the way to a maximum is tested, as parts of it. The first catches a slope that leads elsewhere. */
    private static final List<Double> PARTS = List.of(0.15, 0.5);

    private KnownBasins() {}

    /**
     * Returns the mode with a maximum whose Gaussian predicts the density at the point exactly, or in whose bulk the point
     * lies with a concave way to the top. A way that merely rises would be a weaker test: it may change from one mode's
     * slope to another's.
     */
    static Optional<FoundMode> entered(List<FoundMode> modes, Objective objective, EvaluatedPoint point) {
        int size = point.position().length;
        double bulk = bulk(size);
        double[] scratch = new double[size];
        FoundMode nearest = null;
        EvaluatedPoint top = point;
        double least = bulk;
        for (FoundMode mode : modes) {
            boolean peak = mode.kind() == FoundMode.Type.PEAK;
            for (FoundMode.Maximum maximum : mode.maxima()) {
                double drop = maximum.logDensity() - point.logDensity();
                if (drop < (peak ? -FoundMode.CAPTURE_EXCESS : -bulk)) {
                    continue;
                }
                double tolerance = tolerance(drop);
                double distance =
                        maximum.shape().distance(point.position(), Math.max(least, 2 * (drop + tolerance)), scratch);
                if (peak && Math.abs(distance / 2 - drop) < tolerance) {
                    return Optional.of(mode);
                }
                if (distance < least && drop < bulk / 2) {
                    least = distance;
                    nearest = mode;
                    top = maximum.point();
                }
            }
        }
        return nearest != null && concave(objective, point, top) ? Optional.of(nearest) : Optional.empty();
    }

    /** Returns a point's squared distance from the nearest maximum, unless that one accounts for the density there. */
    static OptionalDouble unexplainedDistance(List<FoundMode> modes, EvaluatedPoint point) {
        double[] scratch = new double[point.position().length];
        double least = Double.MAX_VALUE;
        double drop = 0;
        for (FoundMode mode : modes) {
            for (FoundMode.Maximum maximum : mode.maxima()) {
                double distance = maximum.shape().distance(point.position(), least, scratch);
                if (distance < least) {
                    least = distance;
                    drop = maximum.logDensity() - point.logDensity();
                }
            }
        }
        return (least < bulk(scratch.length) && drop > -FoundMode.CAPTURE_EXCESS)
                        || Math.abs(least / 2 - drop) < tolerance(drop)
                ? OptionalDouble.empty()
                : OptionalDouble.of(least);
    }

    private static double tolerance(double drop) {
        return EXACT * (1 + Math.sqrt(2 * Math.abs(drop)));
    }

    /** Returns whether a point lies in the bulk of a maximum's Gaussian. */
    static boolean inBulk(FoundMode.Maximum maximum, EvaluatedPoint point) {
        return maximum.shape().distance(point.position()) < bulk(point.position().length);
    }

    private static double bulk(int dimension) {
        return dimension + BULK * Math.sqrt(2.0 * dimension);
    }

    private static boolean concave(Objective objective, EvaluatedPoint from, EvaluatedPoint to) {
        double[] chord = objective.axes().offset(to.position(), from.position());
        List<EvaluatedPoint> way = objective.at(PARTS.size(), k -> Axes.along(from.position(), PARTS.get(k), chord));
        double rise = to.logDensity() - from.logDensity();
        return IntStream.range(0, way.size())
                .allMatch(k -> way.get(k).logDensity() > from.logDensity() + PARTS.get(k) * rise - EXACT);
    }
}
