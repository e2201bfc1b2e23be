package io.aee.mixture.internal.modes;

import io.aee.api.Codec;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/**
 * How the fit has gone so far.
 *
 * @param acceptances for each round, the share of independence proposals that the replicates' chains accepted
 * @param birthWeight the weight that the last round's new components came with
 * @param proposals the fewer of the two halves' independence proposals in that round
 */
record Progress(List<Double> acceptances, double birthWeight, double proposals) {
    static final Progress NONE = new Progress(List.of(), 0, 0);

    /** The rounds that even a perfect fit gets, for the ladder's states to show what it lacks. */
    private static final int FEWEST_ROUNDS = 3;

    /** Above this acceptance there is little left to gain, and above the second the ladder is hardly needed. */
    private static final double NEAR_PERFECT = 0.8;

    private static final double GOOD = 0.3;

    /** Fitting goes on while the acceptance grows by this factor over so many rounds, or new mass turns up. */
    private static final double GAIN = 1.15;

    private static final int WINDOW = 3;
    private static final double NOTABLE_BIRTHS = 0.02;

    /** A round with fewer proposals than this is too short to show that nothing is left to find. */
    private static final double TELLING = 4000;

    /** With fewer than this it says nothing of the acceptance either. */
    private static final double FEWEST_PROPOSALS = 10;

    /** Above this acceptance what is left to gain is less than the noise of another fit. */
    private static final double PERFECT = 0.93;

    /** Returns how often the atlas has been redrawn. */
    int edition() {
        return acceptances.size();
    }

    Progress after(double acceptance, double weightBorn, double proposed) {
        return new Progress(
                Stream.concat(acceptances.stream(), Stream.of(proposed < FEWEST_PROPOSALS ? acceptance(0) : acceptance))
                        .toList(),
                weightBorn,
                proposed);
    }

    double acceptance(int roundsAgo) {
        return roundsAgo < edition() ? acceptances.get(edition() - 1 - roundsAgo) : 0;
    }

    /** Returns whether the last round found new mass, or was the first. */
    boolean growing() {
        return birthWeight >= NOTABLE_BIRTHS || edition() < 2;
    }

    private boolean nearPerfect() {
        return acceptance(0) >= NEAR_PERFECT;
    }

    /** Returns by how much the acceptance falls short of a perfect fit's. */
    double shortfall() {
        return Math.max(0, PERFECT - acceptance(0));
    }

    boolean good() {
        return acceptance(0) >= GOOD;
    }

    /** Returns whether the fit as it stands could only be spoilt by fitting it to noise. */
    static boolean perfect(double acceptance) {
        return acceptance >= PERFECT;
    }

    /**
     * Returns whether to stop fitting. Where {@code trajectories} carry the chains, a rough fit that has stopped
     * gaining will do.
     */
    boolean settled(boolean trajectories) {
        if (trajectories && edition() > 2 * WINDOW && acceptance(0) < GAIN * acceptance(WINDOW)) {
            return true;
        }
        boolean stalled =
                edition() > WINDOW + 1 && proposals >= TELLING && good() && acceptance(0) < GAIN * acceptance(WINDOW);
        return edition() >= FEWEST_ROUNDS && birthWeight < NOTABLE_BIRTHS && (nearPerfect() || stalled);
    }

    void write(DataOutput out) throws IOException {
        Codec.DOUBLES.write(
                acceptances.stream().mapToDouble(Double::doubleValue).toArray(), out);
        out.writeDouble(birthWeight);
        out.writeDouble(proposals);
    }

    static Progress read(DataInput in) throws IOException {
        return new Progress(Arrays.stream(Codec.DOUBLES.read(in)).boxed().toList(), in.readDouble(), in.readDouble());
    }
}
