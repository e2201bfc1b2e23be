package io.aee.core.internal.ladder;

import io.aee.api.Stateful;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;

/** Counts of a level's moves. Jumps that an empty ring blocked count as attempts, and as local steps too. */
public final class Moves implements Stateful {
    long localSteps;
    long localAccepted;
    long jumpAttempts;
    long jumpsAccepted;

    /** Takes in another's counts. */
    public void add(Moves other) {
        localSteps += other.localSteps;
        localAccepted += other.localAccepted;
        jumpAttempts += other.jumpAttempts;
        jumpsAccepted += other.jumpsAccepted;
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

    @Override
    public void save(DataOutput out) throws IOException {
        for (long count : new long[] {localSteps, localAccepted, jumpAttempts, jumpsAccepted}) {
            out.writeLong(count);
        }
    }

    @Override
    public void restore(DataInput in) throws IOException {
        localSteps = in.readLong();
        localAccepted = in.readLong();
        jumpAttempts = in.readLong();
        jumpsAccepted = in.readLong();
    }
}
