package io.aee.kernels.internal.discrete;

import io.aee.api.Stateful;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;

/**
 * Watches a cold chain for a mode that the warm-up missed: a state that the mixture would hardly ever propose, though
 * its density is as high as the chain's usually is. A long tail has large importance weights too, but a low density.
 * Only the ladder leads to such a mode, too seldom for the share of the draws in it to say what it weighs.
 */
final class LateModes implements Stateful {
    /** At this log importance weight, relative to the mean, a whole run's proposals would not replace one state. */
    private static final double BEYOND_REACH = Math.log(1e5);

    private long count;
    private double mean;
    private double squares;
    private double highestBeyond = Double.NEGATIVE_INFINITY;

    /** Takes in a state of the chain. */
    void observe(double logDensity, double logWeight) {
        double offset = logDensity - mean;
        mean += offset / (double) ++count;
        squares += offset * (logDensity - mean);
        if (logWeight > BEYOND_REACH) {
            highestBeyond = Math.max(highestBeyond, logDensity);
        }
    }

    /** Returns whether such a state's log density was above the mean of all, less a standard deviation. */
    boolean found() {
        return highestBeyond > mean - Math.sqrt(squares / (double) count);
    }

    @Override
    public void save(DataOutput out) throws IOException {
        out.writeLong(count);
        out.writeDouble(mean);
        out.writeDouble(squares);
        out.writeDouble(highestBeyond);
    }

    @Override
    public void restore(DataInput in) throws IOException {
        count = in.readLong();
        mean = in.readDouble();
        squares = in.readDouble();
        highestBeyond = in.readDouble();
    }
}
