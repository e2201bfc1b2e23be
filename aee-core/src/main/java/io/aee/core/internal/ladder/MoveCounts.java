package io.aee.core.internal.ladder;

import io.aee.core.internal.state.Versioned;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;

/** Counts of a level's moves. Jumps that an empty ring blocked count as attempts, and as local steps too. */
public final class MoveCounts implements Versioned {
    long localSteps;
    long localAccepted;
    long jumpAttempts;
    long jumpsAccepted;
    long swapAttempts;
    long swapsAccepted;

    /** Takes in another's counts. */
    public void add(MoveCounts other) {
        localSteps += other.localSteps;
        localAccepted += other.localAccepted;
        jumpAttempts += other.jumpAttempts;
        jumpsAccepted += other.jumpsAccepted;
        swapAttempts += other.swapAttempts;
        swapsAccepted += other.swapsAccepted;
    }

    /** Returns the share of local steps that moved. */
    public double localAcceptance() {
        return (double) localAccepted / localSteps;
    }

    /** Returns how often a jump was due. */
    public long jumpAttempts() {
        return jumpAttempts;
    }

    /** Returns the share of jumps that were accepted. */
    public double jumpAcceptance() {
        return (double) jumpsAccepted / jumpAttempts;
    }

    /** Returns the share of swaps with the next colder level that were accepted. */
    public double swapAcceptance() {
        return (double) swapsAccepted / swapAttempts;
    }

    /** Version 2 counts swaps. */
    @Override
    public int version() {
        return 2;
    }

    @Override
    public void save(DataOutput out) throws IOException {
        for (long count :
                new long[] {localSteps, localAccepted, jumpAttempts, jumpsAccepted, swapAttempts, swapsAccepted}) {
            out.writeLong(count);
        }
    }

    @Override
    public void restore(DataInput in, int version) throws IOException {
        localSteps = in.readLong();
        localAccepted = in.readLong();
        jumpAttempts = in.readLong();
        jumpsAccepted = in.readLong();
        swapAttempts = version > 1 ? in.readLong() : 0;
        swapsAccepted = version > 1 ? in.readLong() : 0;
    }
}
