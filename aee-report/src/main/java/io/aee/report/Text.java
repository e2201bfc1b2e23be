package io.aee.report;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.nio.file.Path;

/** Numbers and users' text as the terminal shows them, whatever the locale. */
public final class Text {
    private static final int MAX_DIGITS = 15;

    private Text() {}

    /** Replaces line breaks and other control characters, which could otherwise steer the terminal. */
    public static String oneLine(String text) {
        StringBuilder line = new StringBuilder(text.length());
        for (int i = 0; i < text.length(); i++) {
            line.append(Character.isISOControl(text.charAt(i)) ? ' ' : text.charAt(i));
        }
        return line.toString();
    }

    /** Returns a count with commas between its thousands. */
    public static String count(long count) {
        StringBuilder digits = new StringBuilder(Long.toString(count));
        for (int i = digits.length() - 3; i > 0; i -= 3) {
            digits.insert(i, ',');
        }
        return digits.toString();
    }

    /** Returns a count and its noun, which gains an s unless the count is 1. */
    public static String count(long count, String noun) {
        return count(count) + " " + noun + (count == 1 ? "" : "s");
    }

    /** Rounds to a number of significant digits. Very large and very small numbers get an exponent. */
    public static String significant(double value, int digits) {
        if (!Double.isFinite(value) || value == 0) {
            return fixed(value, 0);
        }
        BigDecimal rounded = new BigDecimal(value).round(new MathContext(digits));
        int exponent = rounded.precision() - rounded.scale() - 1;
        if (exponent < -4 || exponent > 8) {
            return rounded.scaleByPowerOfTen(-exponent).toPlainString() + "e" + exponent;
        }
        return fixed(value, Math.max(0, digits - 1 - exponent));
    }

    /** Rounds to a number of decimals. NaN is a dash. */
    public static String fixed(double value, int decimals) {
        if (!Double.isFinite(value)) {
            return Double.isNaN(value) ? "-" : value > 0 ? "inf" : "-inf";
        }
        return new BigDecimal(value).setScale(decimals, RoundingMode.HALF_EVEN).toPlainString();
    }

    /** Rounds a value at the place where {@code scale}, such as its error, has its second significant digit. */
    public static String toScale(double value, double scale) {
        if (!(scale > 0 && Double.isFinite(scale) && Double.isFinite(value))) {
            return significant(value, 4);
        }
        int decimals = 1 - exponent(scale);
        int digits = value == 0 ? 0 : exponent(value) + 1 + decimals;
        return decimals >= 0 && decimals <= 6 && digits <= MAX_DIGITS
                ? fixed(value, decimals)
                : significant(value, Math.min(MAX_DIGITS, Math.max(2, digits)));
    }

    /** Returns a time as {@code m:ss} or {@code h:mm:ss}. */
    public static String clock(long seconds) {
        String minutes =
                seconds < 3600 ? Long.toString(seconds / 60) : seconds / 3600 + ":" + twoDigits(seconds / 60 % 60);
        return minutes + ":" + twoDigits(seconds % 60);
    }

    /** Quotes a path, if need be, so that a command that names it can be pasted into a shell. */
    public static String shellWord(Path path) {
        String text = oneLine(path.toString());
        if (text.chars().allMatch(c -> Character.isLetterOrDigit(c) || "/\\:._-".indexOf(c) >= 0)) {
            return text;
        }
        return "'" + text.replace("'", "'\\''") + "'";
    }

    private static String twoDigits(long number) {
        return (number < 10 ? "0" : "") + number;
    }

    private static int exponent(double value) {
        return (int) Math.floor(Math.log10(Math.abs(value)));
    }
}
