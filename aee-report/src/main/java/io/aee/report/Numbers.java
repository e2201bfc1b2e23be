package io.aee.report;

import java.math.BigDecimal;
import java.math.MathContext;

/** Numbers rounded as the terminal rounds them, but set in type: with a true minus sign, and a dash for NaN. */
final class Numbers {
    private Numbers() {}

    /** Rounds to at most this many significant digits. */
    static String significant(double value, int digits) {
        String text = Text.significant(value, digits);
        if (text.contains(".") && !text.contains("e")) {
            text = new BigDecimal(text).stripTrailingZeros().toPlainString();
        }
        return typeset(text);
    }

    static String decimals(double value, int decimals) {
        return typeset(Text.fixed(value, decimals));
    }

    /** Rounds a value where its error has its second digit, so that it shows no more than is known. */
    static String within(double value, double error) {
        return typeset(Text.toScale(value, error));
    }

    static String interval(double low, double high) {
        double error = (high - low) / 2;
        return Double.isNaN(error) ? decimals(error, 0) : within(low, error) + " to " + within(high, error);
    }

    /** Returns 10 to a power, which may be far too small for a double. */
    static String powerOfTen(double power) {
        if (!Double.isFinite(power) || Math.abs(power) < 3) {
            return significant(Math.pow(10, power), 2);
        }
        int exponent = (int) Math.floor(power);
        BigDecimal rounded = new BigDecimal(Math.pow(10, power - exponent), new MathContext(2));
        boolean carried = rounded.compareTo(BigDecimal.TEN) >= 0;
        return typeset((carried ? "1" : rounded.toPlainString()) + "e" + (carried ? exponent + 1 : exponent));
    }

    static String percent(double share) {
        return Double.isFinite(share) ? significant(100 * share, 3).concat("%") : decimals(share, 0);
    }

    static String count(double value) {
        return Double.isFinite(value) ? Text.count(Math.round(value)) : decimals(value, 0);
    }

    static String count(double value, String noun) {
        return Text.count(Math.round(value), noun);
    }

    private static String typeset(String text) {
        return text.equals("-") ? "–" : text.replace('-', '−').replace("inf", "∞");
    }
}
