package io.aee.api;

/**
 * The range of an angle-like quantity, whose two ends are the same place.
 *
 * @param low the start, included
 * @param high the end, excluded
 */
public record Period(double low, double high) {
    /** Returns the length of one turn. */
    public double length() {
        return high - low;
    }

    /** Returns the place in this range that is a whole number of turns from {@code value}. */
    public double wrap(double value) {
        if (value >= low && value < high) {
            return value;
        }
        double wrapped = value - length() * Math.floor((value - low) / length());
        return wrapped < low || wrapped >= high ? low : wrapped;
    }
}
