package io.aee.report;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Numbers and users' text as the terminal shows them, whatever the locale. */
public final class Text {
    /** A mode's own estimates are shown as rough if more than this share of its draws is misplaced. */
    public static final double MOST_MISPLACED = 0.1;

    private static final int MAX_DIGITS = 15;

    /** A column that needs more decimals than this, or has a number with more whole digits, gets exponents. */
    private static final int MAX_PLACES = 8;

    /** Shares are shown to six decimals at most. */
    private static final double FINEST_SHARE = 1e-5;

    /** A quantile is shown to this share of the usual scale at most. */
    private static final double FINEST_QUANTILE = 1e-3;

    /** An event whose chance is 3 / n happens in n trials with a probability of at least 95%. */
    private static final int RULE_OF_THREE = 3;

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

    /**
     * Rounds numbers for one column, each at least as finely as {@link #toScale} would: all with the same decimals or, if
     * that would be too long, all with exponents.
     */
    public static List<String> column(double[] values, double[] scales) {
        int[] places = new int[values.length];
        int decimals = Integer.MIN_VALUE;
        int whole = 1;
        for (int i = 0; i < values.length; i++) {
            if (Double.isFinite(values[i])) {
                boolean known = scales[i] > 0 && Double.isFinite(scales[i]);
                places[i] = known ? 1 - exponent(scales[i]) : placesOfItsOwn(values[i]);
                decimals = Math.max(decimals, places[i]);
                whole = Math.max(whole, exponent(values[i]) + 1);
            }
        }
        boolean plain = decimals <= MAX_PLACES && whole <= MAX_PLACES + 1 && whole + decimals <= MAX_DIGITS;
        List<String> cells = new ArrayList<>();
        for (int i = 0; i < values.length; i++) {
            cells.add(
                    plain || !Double.isFinite(values[i]) || values[i] == 0
                            ? fixed(values[i], plain ? Math.max(0, decimals) : 0)
                            : scientific(values[i], exponent(values[i]) + 1 + places[i]));
        }
        return cells;
    }

    /** The decimals that a number with no error needs, for up to four significant digits. */
    private static int placesOfItsOwn(double value) {
        return new BigDecimal(value, new MathContext(4)).stripTrailingZeros().scale();
    }

    private static String scientific(double value, int wanted) {
        int digits = Math.min(MAX_DIGITS, Math.max(2, wanted));
        BigDecimal rounded = new BigDecimal(value, new MathContext(digits));
        int exponent = rounded.precision() - rounded.scale() - 1;
        return rounded.scaleByPowerOfTen(-exponent)
                        .setScale(digits - 1, RoundingMode.HALF_EVEN)
                        .toPlainString()
                + "e" + exponent;
    }

    /** Rounds a column of shares, such as the weights of modes, given their errors. They never get exponents. */
    public static List<String> shares(double[] values, double[] errors) {
        return column(
                values,
                Arrays.stream(errors)
                        .map(error -> error > FINEST_SHARE ? error : FINEST_SHARE)
                        .toArray());
    }

    /**
     * Returns the scale to which a quantity is shown within one of so many modes. It follows the mode's own deviation,
     * which tells it from its neighbours, or without one the room that each mode has in the overall deviation.
     */
    public static double resolutionInMode(double sdInMode, double sdOverall, int modes) {
        return (sdInMode > 0 ? sdInMode : sdOverall / modes) / 10;
    }

    /**
     * Returns the scale to which a parameter's quantiles are shown. Heavy tails make the deviation no guide to that, and a
     * positive quantity that spans decades must not be rounded to 0.
     */
    public static double quantileResolution(Fields parameter) {
        double low = parameter.number("q05");
        double scale = Math.abs(parameter.number("q95") - low) / 10;
        return low > 0 ? Math.min(scale, Math.max(low, FINEST_QUANTILE * scale)) : scale;
    }

    /** Returns 10 to a power, which may be far too small or large for a double, with so many digits and an exponent. */
    public static String powerOfTen(double power, int digits) {
        if (!Double.isFinite(power)) {
            return significant(Math.pow(10, power), digits);
        }
        double exponent = Math.floor(power);
        BigDecimal rounded = new BigDecimal(Math.pow(10, power - exponent), new MathContext(digits));
        boolean carried = rounded.compareTo(BigDecimal.TEN) >= 0;
        return fixed(carried ? 1 : rounded.doubleValue(), digits - 1) + "e"
                + fixed(carried ? exponent + 1 : exponent, 0);
    }

    /** Says how many independent ascents a summary's {@code search} made, and what they rule out. */
    public static String ascents(Fields search) {
        long ascents = (long) search.number("ascents");
        return count(ascents, "independent ascent")
                + (ascents <= RULE_OF_THREE
                        ? ", too few to rule out another mode"
                        : "; a basin that draws " + significant(100.0 * RULE_OF_THREE / ascents, 2)
                                + "% of the starts was hit with 95% probability");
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
