package io.aee.core.job;

import java.time.Duration;
import java.util.concurrent.TimeUnit;
import java.util.function.LongSupplier;

/** Work that is done on a timer, but put off for as long as it takes to keep its cost within a share of the time. */
final class Chore {
    private final long intervalNanos;
    private final double share;
    private final LongSupplier clock;
    private long last;
    private long waitNanos;

    /** With an interval of zero the chore is done at every chance, whatever it costs. */
    Chore(Duration interval, double share, LongSupplier clock) {
        this.intervalNanos = TimeUnit.NANOSECONDS.convert(interval);
        this.share = share;
        this.clock = clock;
        this.last = clock.getAsLong();
        this.waitNanos = intervalNanos;
    }

    void ifDue(Runnable work) {
        long start = clock.getAsLong();
        if (start - last < waitNanos) {
            return;
        }
        try {
            work.run();
        } finally {
            last = clock.getAsLong();
            waitNanos = intervalNanos == 0 ? 0 : Math.max(intervalNanos, (long) ((last - start) / share));
        }
    }
}
