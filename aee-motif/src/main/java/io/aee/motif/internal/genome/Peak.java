package io.aee.motif.internal.genome;

import java.util.OptionalLong;

/**
 * A line of a peak file.
 *
 * @param interval where it lies
 * @param name its name, or nothing
 * @param minus whether it is on the minus strand
 * @param summit its highest base, if the file gives one
 */
record Peak(Interval interval, String name, boolean minus, OptionalLong summit) {
    /** Returns the summit, or else the middle. */
    long centre() {
        return summit.orElse((interval.start() + interval.end()) / 2);
    }
}
