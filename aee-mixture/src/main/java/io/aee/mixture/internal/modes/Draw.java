package io.aee.mixture.internal.modes;

import io.aee.api.Codec;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;

/**
 * A state that a {@link Population}'s chain visited.
 *
 * @param state the state
 * @param gradient the target's gradient there, or no numbers if that is not known
 * @param logTarget the target's log density there
 * @param logWeight log(target / fit) there
 * @param weight its share of the target's mass, up to a constant
 * @param effectiveSize how many independent draws it adds
 * @param second whether its chain is in the second of two groups
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and nobody changes the arrays.
record Draw(
        double[] state,
        double[] gradient,
        double logTarget,
        double logWeight,
        double weight,
        double effectiveSize,
        boolean second) {
    /** Returns this draw, standing also for another that is dropped. */
    Draw absorbing(double moreWeight, double moreSize) {
        return new Draw(
                state,
                gradient,
                logTarget,
                logWeight,
                weight + moreWeight,
                Math.min(1, effectiveSize + moreSize),
                second);
    }

    /** Returns this draw with its log weight under a fit that has this log density there, and counting so much. */
    Draw against(double logFit, double trust) {
        return new Draw(state, gradient, logTarget, logTarget - logFit, trust * weight, trust * effectiveSize, second);
    }

    void write(DataOutput out) throws IOException {
        Codec.DOUBLES.write(state, out);
        Codec.DOUBLES.write(gradient, out);
        out.writeDouble(logTarget);
        out.writeDouble(logWeight);
        out.writeDouble(weight);
        out.writeDouble(effectiveSize);
        out.writeBoolean(second);
    }

    static Draw read(DataInput in) throws IOException {
        return new Draw(
                Codec.DOUBLES.read(in),
                Codec.DOUBLES.read(in),
                in.readDouble(),
                in.readDouble(),
                in.readDouble(),
                in.readDouble(),
                in.readBoolean());
    }
}
