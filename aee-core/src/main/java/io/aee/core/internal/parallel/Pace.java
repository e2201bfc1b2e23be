package io.aee.core.internal.parallel;

/** The usual time of something, as a moving average that a pause of the JVM cannot throw far. Any thread may add to it. */
final class Pace {
    private static final double MEMORY = 8;

    /** A time counts as at most this many times the average. */
    private static final double MOST_SURPRISE = 16;

    private volatile double nanos;

    /** Returns the average, or 0 before the first time. */
    double nanos() {
        return nanos;
    }

    void add(double time) {
        double before = nanos;
        nanos = before == 0 ? time : before + (Math.min(time, MOST_SURPRISE * before) - before) / MEMORY;
    }
}
