package io.aee.mixture.internal.mixture;

import java.util.random.RandomGenerator;

/** Each component's share of a {@link Mixture}'s density at one point. It is filled again and again, by one thread. */
public final class Responsibilities {
    final int[] components;
    final double[] shares;
    final double[] scratch;

    /** The log probability of the labels in each component, and last in the defensive one. */
    final double[] labelTerms;

    int count;
    double defensiveShare;
    double logDensity;

    /** The component of the greatest share or, if none reaches the point, the nearest; -1 until that is needed. */
    int top;

    Responsibilities(int most, int dimension) {
        this.components = new int[most];
        this.shares = new double[most];
        this.labelTerms = new double[most + 1];
        this.scratch = new double[dimension];
    }

    /** Returns the mixture's log density. */
    public double logDensity() {
        return logDensity;
    }

    /** Returns the number of components that reach the point. */
    public int count() {
        return count;
    }

    /** Returns the index of the k-th of those. */
    public int component(int k) {
        return components[k];
    }

    /** Returns the share of the k-th of those. */
    public double share(int k) {
        return shares[k];
    }

    /** Returns the defensive component's share. */
    public double defensiveShare() {
        return defensiveShare;
    }

    /** Returns whether the components, and not the defensive one, give most of the density. */
    public boolean covered() {
        return defensiveShare < 0.5;
    }

    /** Returns the share of the component with this index. */
    public double of(int component) {
        for (int k = 0; k < count; k++) {
            if (components[k] == component) {
                return shares[k];
            }
        }
        return 0;
    }

    /** Draws a component by its share; -1 for the defensive one. */
    public int draw(RandomGenerator random) {
        double left = random.nextDouble();
        for (int k = 0; k < count; k++) {
            left -= shares[k];
            if (left < 0) {
                return components[k];
            }
        }
        return -1;
    }
}
