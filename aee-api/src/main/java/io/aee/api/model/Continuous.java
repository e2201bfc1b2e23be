package io.aee.api.model;

/** A distribution on an interval. It knows its tails, and so can be truncated. */
abstract class Continuous extends Distribution {
    /** Returns the log probability above {@code y} if {@code upper}, or else below it. It lies inside the support. */
    abstract double logTail(double y, boolean upper);

    @Override
    public final Distribution truncated(double low, double high) {
        Invalid invalid = low < high ? invalid() : Invalid.bounds(low, high);
        if (invalid != null) {
            return invalid;
        }
        return Truncated.of(
                this, Math.max(low, support().low()), Math.min(high, support().high()));
    }
}
