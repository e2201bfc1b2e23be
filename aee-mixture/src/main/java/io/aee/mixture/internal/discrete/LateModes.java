package io.aee.mixture.internal.discrete;

import io.aee.api.Stateful;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;

/**
 * Watches a cold chain for a mode that turns up late: a state that the mixture would never propose, though its density is
 * as high as the chain's usually is. A long tail has large importance weights too, but a low density. Had the chain come
 * upon such a mode early, it would have stayed as long as the mode's weight asks, and R-hat could judge that.
 */
final class LateModes implements Stateful {
    /** At this log importance weight, relative to the mean, the longest run's proposals would not replace one state. */
    private static final double BEYOND_REACH = Math.log(1e9);

    private long count;
    private double mean;
    private double squares;

    /** The count at the first such state, or 0. */
    private long first;

    /** Takes in a state of the chain. Its density is high if it is within a standard deviation of the mean, or above. */
    void observe(double logDensity, double logWeight) {
        double offset = logDensity - mean;
        mean += offset / (double) ++count;
        squares += offset * (logDensity - mean);
        if (first == 0 && logWeight > BEYOND_REACH && logDensity >= mean - Math.sqrt(squares / (double) count)) {
            first = count;
        }
    }

    /** Returns whether the first such state came in the second half of the chain. */
    boolean found() {
        return 2 * first > count;
    }

    @Override
    public void save(DataOutput out) throws IOException {
        out.writeLong(count);
        out.writeDouble(mean);
        out.writeDouble(squares);
        out.writeLong(first);
    }

    @Override
    public void restore(DataInput in) throws IOException {
        count = in.readLong();
        mean = in.readDouble();
        squares = in.readDouble();
        first = in.readLong();
    }
}
