package io.aee.mixture.internal.search;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleFunction;

/** The search along one line for a step over which an objective bends measurably, but not too far to be a parabola. */
final class WidthSearch {
    /** So many tries reach from a step of 1 to a flat one, with some left to narrow the bracket. */
    private static final int MOST_TRIES = 30;

    /** The bend of the longest step that counts, and of the one aimed at. */
    private static final double MOST_BEND = 1.5;

    private static final double AIMED_BEND = 0.5;

    /** The search ends when the steps that are too short and too long lie within this factor. */
    private static final double BRACKET = 1.5;

    /** A step changes by at most this factor, and keeps this far within the bracket. */
    private static final double MOST_CHANGE = 50;

    private static final double MARGIN = 1.2;

    /** Bends below this share of the log density are rounding. */
    private static final double ROUNDING = 1e-11;

    /** Where rounding is coarse, bends up to so many times its size count, or no step would. */
    private static final int ROUNDING_MARGIN = 100;

    /** A step aims at no more than this many times the least bend, so that a slight one stays local. */
    private static final int AIMED_OVER_LEAST = 10;

    private final DoubleFunction<double[]> line;
    private final double least;
    private final double longest;
    private double tooShort;
    private double tooLong = Double.POSITIVE_INFINITY;
    private double step;
    private int tries;
    private double width = Double.NaN;

    /** Starts from a guess at a step that bends the objective by at least {@code least}. */
    WidthSearch(DoubleFunction<double[]> line, double guess, double least, double longest) {
        this.line = line;
        this.step = guess;
        this.least = least;
        this.longest = longest;
    }

    /** Carries out searches through one point side by side, and returns their widths. */
    static double[] all(Objective objective, EvaluatedPoint point, List<WidthSearch> searches) {
        for (List<WidthSearch> open = searches; !open.isEmpty(); ) {
            List<WidthSearch> due = open;
            List<EvaluatedPoint> ends =
                    objective.at(2 * due.size(), k -> due.get(k / 2).end(k % 2 == 0 ? 1 : -1));
            open = new ArrayList<>();
            for (int k = 0; k < due.size(); k++) {
                if (!due.get(k).ends(point.logDensity(), ends.get(2 * k), ends.get(2 * k + 1))) {
                    open.add(due.get(k));
                }
            }
        }
        return searches.stream().mapToDouble(search -> search.width).toArray();
    }

    private double[] end(int sign) {
        return line.apply(sign * step);
    }

    private boolean ends(double logDensity, EvaluatedPoint ahead, EvaluatedPoint behind) {
        double rounding = ROUNDING * Math.abs(logDensity);
        double mean = ahead.inSupport() && behind.inSupport()
                ? (ahead.logDensity() + behind.logDensity()) / 2
                : Math.max(ahead.logDensity(), behind.logDensity());
        double bend = Math.abs(logDensity - mean);
        if (bend < least + rounding) {
            if (step >= longest) {
                width = longest;
                return true;
            }
            tooShort = step;
        } else if (bend > MOST_BEND + ROUNDING_MARGIN * rounding) {
            tooLong = step;
        } else {
            width = Math.min(longest, step / Math.sqrt(2 * bend));
            return true;
        }
        double next = step
                * Math.max(
                        1 / MOST_CHANGE,
                        Math.min(MOST_CHANGE, Math.sqrt(Math.min(AIMED_BEND, AIMED_OVER_LEAST * least) / bend)));
        step = Math.min(longest, next > MARGIN * tooShort && next < tooLong / MARGIN ? next : between());
        width = Math.max(tooShort > 0 ? tooShort : step, 1 / Curvature.FLAT / Curvature.FLAT);
        return ++tries == MOST_TRIES || !(tooLong > BRACKET * tooShort);
    }

    private double between() {
        return tooShort == 0 ? tooLong / 2 : Double.isInfinite(tooLong) ? 2 * tooShort : Math.sqrt(tooShort * tooLong);
    }
}
