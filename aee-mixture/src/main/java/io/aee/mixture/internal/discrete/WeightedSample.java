package io.aee.mixture.internal.discrete;

import io.aee.kernels.internal.walk.Coordinates;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;

/** Weighted sites. Each also has a noise: the variance of its weight, which allows for correlation among the draws. */
final class WeightedSample {
    /** A smaller responsibility moves no fit, and leaving it out makes the work sparse. */
    static final double NEGLIGIBLE_SHARE = 1e-3;

    private final List<Coordinates> sites = new ArrayList<>();
    private double[] weights = new double[16];
    private double[] noises = new double[16];
    private double total;
    private double noise;

    /** Adds a site, and returns its index. */
    int add(Coordinates site, double weight, double ownNoise) {
        int index = sites.size();
        if (index == weights.length) {
            weights = Arrays.copyOf(weights, 2 * index);
            noises = Arrays.copyOf(noises, 2 * index);
        }
        sites.add(site);
        addTo(index, weight, ownNoise);
        return index;
    }

    /** Adds another draw at a site that is already there. */
    void addTo(int index, double weight, double ownNoise) {
        weights[index] += weight;
        noises[index] += ownNoise;
        total += weight;
        noise += ownNoise;
    }

    /** Returns the sample with a share of each weight, and without the sites whose share is too small to matter. */
    WeightedSample part(IntToDoubleFunction shares) {
        WeightedSample part = new WeightedSample();
        for (int n = 0; n < size(); n++) {
            double share = shares.applyAsDouble(n);
            if (share > NEGLIGIBLE_SHARE) {
                part.add(sites.get(n), share * weights[n], share * share * noises[n]);
            }
        }
        return part;
    }

    int size() {
        return sites.size();
    }

    Coordinates site(int index) {
        return sites.get(index);
    }

    double weight(int index) {
        return weights[index];
    }

    double total() {
        return total;
    }

    /** Returns the number of independent draws of equal weight that would tell as much (Kish 1965). */
    double effectiveSize() {
        return noise > 0 ? total * total / noise : 0;
    }
}
