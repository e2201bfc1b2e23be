package io.aee.motif.internal.model;

import java.util.Arrays;
import java.util.random.RandomGenerator;

/** How much likelier each window is as a site than as background. */
public interface Odds {
    /** Returns odds of 1 everywhere, under which sites follow their prior. */
    static Odds even(boolean bothStrands) {
        return new Odds() {
            @Override
            public void fill(int from, int count, double[] out, int offset) {
                Arrays.fill(out, offset, offset + count, 1);
            }

            @Override
            public double reverseShare(int start) {
                return bothStrands ? 0.5 : 0;
            }
        };
    }

    /** Writes the odds, averaged over the strands, of {@code count} successive windows, all of which must fit. */
    void fill(int from, int count, double[] out, int offset);

    /** Returns the probability that a site which starts here lies on the reverse strand. */
    double reverseShare(int start);

    /** Draws the strand of a site that starts here, and returns the site's code. */
    default int drawCode(int start, RandomGenerator random) {
        double share = reverseShare(start);
        return Sites.code(start, share > 0 && random.nextDouble() < share);
    }
}
