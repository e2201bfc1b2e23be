package io.aee.api;

/**
 * The whole numbers that a discrete coordinate can take.
 *
 * @param low the least, which may be negative infinity
 * @param high the greatest, which may be infinite
 * @param categorical whether they only name categories, so that their order means nothing
 */
public record IntegerRange(double low, double high, boolean categorical) {
    /** Up to this size a double holds every whole number, and the halves between them. */
    private static final double LARGEST = 0x1p51;

    /** Checks that the ends are whole or infinite, and in order. */
    public IntegerRange {
        if (!isEnd(low, Double.NEGATIVE_INFINITY) || !isEnd(high, Double.POSITIVE_INFINITY) || low > high) {
            throw new BadInputException("the ends of an integer's range must be in order, and each infinite or a whole"
                    + " number up to 2^51 in size, unlike " + low + ":" + high);
        }
    }

    private static boolean isEnd(double end, double open) {
        return end == open || isWhole(end);
    }

    private static boolean isWhole(double value) {
        return value == Math.rint(value) && Math.abs(value) <= LARGEST;
    }

    /** Returns how many numbers there are, which may be infinite. */
    public double count() {
        return high - low + 1;
    }

    /** Returns whether a value is one of them. */
    public boolean contains(double value) {
        return value >= low && value <= high && isWhole(value);
    }
}
