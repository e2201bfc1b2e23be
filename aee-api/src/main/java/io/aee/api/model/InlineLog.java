package io.aee.api.model;

import io.aee.api.internal.Special;

/**
 * A logarithm from a table and a short series, for the commonest log densities. The compiler inlines it, whereas {@link
 * Math#log} is a call; that takes a fifth off the times of {@code aee-bench/run declared}. Its error is
 * a few units in the last place of the result, or of 1 if that is larger.
 */
final class InlineLog {
    private static final int FRACTION_BITS = 52;
    private static final int INDEX_BITS = 7;
    private static final int STEPS = 1 << INDEX_BITS;
    private static final int SHIFT = FRACTION_BITS - INDEX_BITS;
    private static final long ONE = Double.doubleToLongBits(1);

    /** The logarithms and reciprocals of the knots 1 + i / STEPS. */
    private static final double[] LOGS = new double[STEPS];

    private static final double[] RECIPROCALS = new double[STEPS];

    static {
        for (int i = 0; i < STEPS; i++) {
            double knot = 1 + (double) i / STEPS;
            LOGS[i] = StrictMath.log(knot);
            RECIPROCALS[i] = 1 / knot;
        }
    }

    private InlineLog() {}

    /** Writes x as 2<sup>exponent</sup> knot (1 + r) with the nearest knot, so that |r| is at most 1/256. */
    static double of(double x) {
        if (!(x >= Double.MIN_NORMAL && x <= Double.MAX_VALUE)) {
            return Math.log(x);
        }
        long bits = Double.doubleToRawLongBits(x);
        long rounded = (bits - ONE + (1L << (SHIFT - 1))) >> SHIFT;
        int index = (int) rounded & (STEPS - 1);
        long exponent = rounded >> INDEX_BITS;
        double fraction = Double.longBitsToDouble(bits - (exponent << FRACTION_BITS));
        double knot = Double.longBitsToDouble(ONE + ((long) index << SHIFT));
        double r = (fraction - knot) * RECIPROCALS[index];
        double square = r * r;
        double series = (r * (1.0 / 3) - 0.5) + square * (r * 0.2 - 0.25 - square * (1.0 / 6));
        return ((int) exponent * Special.LOG_2 + LOGS[index]) + (r + square * series);
    }
}
