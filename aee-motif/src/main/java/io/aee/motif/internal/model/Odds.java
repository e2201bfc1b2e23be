package io.aee.motif.internal.model;

import java.util.random.RandomGenerator;

/** How much likelier each window is as a site than as background. */
public interface Odds {
    /** Returns odds of 1 everywhere, under which sites follow their prior. */
    static Odds even(boolean bothStrands) {
        return new Odds() {
            @Override
            public double at(int start) {
                return 1;
            }

            @Override
            public double reverseShare(int start) {
                return bothStrands ? 0.5 : 0;
            }
        };
    }

    /** Returns the odds, averaged over the strands, of a window that fits. */
    double at(int start);

    /** Writes the odds of {@code count} successive windows. */
    default void fill(int from, int count, double[] out, int offset) {
        for (int i = 0; i < count; i++) {
            out[offset + i] = at(from + i);
        }
    }

    /** Returns the probability that a site which starts here lies on the reverse strand. */
    double reverseShare(int start);

    /** Draws the strand of a site that starts here, and returns the site's code. */
    default int drawCode(int start, RandomGenerator random) {
        double share = reverseShare(start);
        return Sites.code(start, share > 0 && random.nextDouble() < share);
    }
}
