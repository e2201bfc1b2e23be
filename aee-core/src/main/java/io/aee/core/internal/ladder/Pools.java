package io.aee.core.internal.ladder;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;

/**
 * The pools of importance sampling that a cold chain made in one block. A pool that holds a draw of the target has its
 * mean weight W with E[1 / W] = 1 / Z (Andrieu, Doucet and Holenstein 2010), so every proposal informs the evidence.
 *
 * @param size their members between them
 * @param logSum the log of the sum, over the pools, of size / W
 */
public record Pools(long size, double logSum) {
    /** No pools. */
    public static final Pools NONE = new Pools(0, Double.NEGATIVE_INFINITY);

    static Pools of(int size, double logMeanWeight) {
        return new Pools(size, Math.log(size) - logMeanWeight);
    }

    /** Returns these pools with others. */
    public Pools and(Pools others) {
        if (size == 0 || others.size == 0) {
            return size == 0 ? others : this;
        }
        return new Pools(
                size + others.size,
                Math.max(logSum, others.logSum) + Math.log1p(Math.exp(-Math.abs(logSum - others.logSum))));
    }

    /** Returns their estimate of log Z. */
    public double logEvidence() {
        return Math.log((double) size) - logSum;
    }

    /** Writes these sums. */
    public void write(DataOutput out) throws IOException {
        out.writeLong(size);
        out.writeDouble(logSum);
    }

    /** Reads what {@link #write} wrote. */
    public static Pools read(DataInput in) throws IOException {
        return new Pools(in.readLong(), in.readDouble());
    }
}
