package io.aee.core;

/**
 * An estimate with its 95% Monte Carlo interval.
 *
 * @param value the estimate
 * @param low the interval's lower end
 * @param high the interval's upper end
 */
public record Estimate(double value, double low, double high) {
    /** Returns half the interval's length. */
    public double halfWidth() {
        return (high - low) / 2;
    }

    /** Returns the estimate of this quantity plus a constant. */
    public Estimate plus(double constant) {
        return new Estimate(value + constant, low + constant, high + constant);
    }

    /** Returns whether the interval holds a value. */
    public boolean holds(double truth) {
        return low <= truth && truth <= high;
    }
}
