package io.aee.core.internal.ladder;

import java.math.BigDecimal;
import java.math.MathContext;

/** Recognises the huge finite numbers that models return in place of a log density of negative infinity. */
public final class Sentinels {
    /** No density is this low anywhere that matters, and sums of such numbers overflow. */
    private static final double ABSURD = -1e100;

    /** A discrete model may well have a round log density above this, where it has mass. */
    private static final double HUGE = -1e9;

    /** The smallest stand-in in common use. */
    private static final double LARGE = -9999;

    /** A prior that is added to a stand-in moves it by less than this. */
    private static final double PRIOR = 1000;

    /** Dividing by a power of ten leaves a round number's two digits this near a whole number. */
    private static final double DIGIT_ROUNDING = 1e-13;

    private Sentinels() {}

    /** Returns whether a log density surely stands for zero. */
    static boolean certain(double logDensity) {
        return logDensity <= HUGE && (logDensity <= ABSURD || isRound(logDensity));
    }

    /** Returns whether a finite log density may stand for zero, with or without a log prior added to it. */
    public static boolean possible(double logDensity) {
        return logDensity <= LARGE
                && (isRound(logDensity)
                        || isRound(logDensity - 1)
                        || (logDensity <= HUGE + PRIOR && Math.abs(logDensity - rounded(logDensity)) < PRIOR));
    }

    private static boolean isRound(double value) {
        double digits = value / Math.pow(10, Math.floor(Math.log10(-value)) - 1);
        return Math.abs(digits - Math.rint(digits)) < DIGIT_ROUNDING;
    }

    /** Returns the nearest number of two significant digits. */
    public static double rounded(double value) {
        return BigDecimal.valueOf(value).round(new MathContext(2)).doubleValue();
    }
}
