package io.aee.motif.internal.model;

import java.util.random.RandomGenerator;

/**
 * How sites of one width may be laid out. The sequences offer Bernoulli trials, each of which gives a site at a common rate. Given the
 * rate and the windows' odds, a layout can draw all sites at once, exactly, or work out each one's probability.
 */
public interface Layout {
    /** The widest site. */
    int MAX_WIDTH = 50;

    /** Less probable sites are not reported to a {@link Visitor}. They are most of the windows, and weigh little. */
    double NEGLIGIBLE = 1e-4;

    /** Takes the probability that a site starts at a position. */
    @FunctionalInterface
    interface Visitor {
        /** Takes one site. */
        void site(int start, double probability);
    }

    /** Returns the sites' width. */
    int width();

    /** Returns the number of trials when there is no site. */
    int trials();

    /** Returns how many trials a site at this position uses up, its own included. */
    int trialsUsed(int start);

    /** Returns that number for a site that is far from any gap. */
    int usualTrialsUsed();

    /** Returns the probability of a site's position, given that its trial was taken. */
    double placement(int start);

    /** Returns the first position at which a site may follow one that starts here. */
    int nextStart(int start);

    /** Returns whether a site may start at {@code next} if the one before it starts at {@code previous}. */
    default boolean mayFollow(int previous, int next) {
        return next >= nextStart(previous);
    }

    /** Draws all sites, and returns their codes in rising order. */
    int[] draw(Odds odds, Rate rate, RandomGenerator random);

    /** Shows the visitor each probable site, in rising order, and returns the log of the summed weight of all layouts. */
    double expect(Odds odds, Rate rate, Visitor visitor);
}
