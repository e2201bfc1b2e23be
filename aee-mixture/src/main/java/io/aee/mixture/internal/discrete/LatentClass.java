package io.aee.mixture.internal.discrete;

import io.aee.kernels.internal.walk.CoordinateLayout;
import io.aee.kernels.internal.walk.Coordinates;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.random.RandomGenerator;

/** One component of a mixture: independent labels, times a distribution of the numbers. */
record LatentClass(LabelTables tables, NumberDistribution numbers, double weight) {
    /** The draws that an earlier fit's tables count for: so many, and so many more for each label. */
    private static final double PRIOR_DRAWS = 4;

    private static final double PRIOR_DRAWS_A_LABEL = 0.2;

    /** Each label gets up to half a draw spread over its values, and all together at most so many. */
    private static final double SPREAD_DRAWS = 20;

    /** Jeffreys's prior: half a draw. */
    private static final double SPREAD_A_LABEL = 0.5;

    LatentClass weighing(double newWeight) {
        return new LatentClass(tables, numbers, newWeight);
    }

    /** Fits a sample, with this component as a prior. The result has the sample's weight. */
    LatentClass fitted(CoordinateLayout layout, WeightedSample sample) {
        double draws = sample.effectiveSize();
        double[] shares = LabelTables.frequencies(layout, sample);
        double prior = PRIOR_DRAWS + PRIOR_DRAWS_A_LABEL * layout.labels();
        return new LatentClass(
                LabelTables.of(
                        layout,
                        cell -> draws * shares[cell] + prior * tables.probabilities[cell],
                        Math.min(SPREAD_A_LABEL, SPREAD_DRAWS / layout.labels())),
                numbers.fitted(sample),
                sample.total());
    }

    /** Returns what fitting it to so many effective draws gains by noise, and loses again on new ones (Akaike 1974). */
    double overfit(double draws) {
        return (1 + tables.parameters(draws) + numbers.parameters()) / draws;
    }

    Coordinates draw(CoordinateLayout layout, RandomGenerator random) {
        int[] labels = new int[layout.labels()];
        for (int label = 0; label < labels.length; label++) {
            labels[label] = tables.draw(label, random);
        }
        return new Coordinates(labels, numbers.draw(random));
    }

    void write(DataOutput out) throws IOException {
        tables.write(out);
        numbers.write(out);
        out.writeDouble(weight);
    }

    static LatentClass read(CoordinateLayout layout, DataInput in) throws IOException {
        return new LatentClass(LabelTables.read(layout, in), NumberDistribution.read(layout, in), in.readDouble());
    }
}
