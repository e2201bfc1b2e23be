package io.aee.motif.internal.formats;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Locale;

/** Numbers as the files spell them, whatever the locale. */
public final class Decimals {
    private Decimals() {}

    /** Rounds to a number of decimals. */
    public static String fixed(double value, int decimals) {
        return BigDecimal.valueOf(Math.round(value * Math.pow(10, decimals)), decimals)
                .toPlainString();
    }

    /** Spells a probability to six digits, as in {@code 1.52588e-05}. */
    public static String scientific(double value) {
        return String.format(Locale.ROOT, "%.5e", value);
    }

    /** Spells a number, given as its decimal logarithm, as in {@code 2.4e-310}, even where a double would underflow. */
    public static String fromLog10(double log10) {
        int exponent = (int) Math.floor(log10);
        BigDecimal mantissa = BigDecimal.valueOf(Math.pow(10, log10 - exponent)).setScale(1, RoundingMode.HALF_UP);
        boolean carried = mantissa.compareTo(BigDecimal.TEN) >= 0;
        int shown = carried ? exponent + 1 : exponent;
        return (carried ? "1.0" : mantissa.toPlainString())
                + (shown < 0 ? "e-" : "e+")
                + (Math.abs(shown) < 10 ? "0" : "")
                + Math.abs(shown);
    }
}
