package io.aee.kernels.internal.discrete;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.random.RandomGenerator;

/** One component of a mixture: independent labels, times a distribution of the numbers. */
record Component(Tables tables, Numbers numbers, double weight) {
    /** The draws that an earlier fit's tables count for: so many, and so many more for each label. */
    private static final double PRIOR_DRAWS = 4;

    private static final double PRIOR_DRAWS_A_LABEL = 0.2;

    /** Each label gets up to half a draw spread over its values, and all together at most so many. */
    private static final double SPREAD_DRAWS = 20;

    /** Jeffreys's prior: half a draw. */
    private static final double SPREAD_A_LABEL = 0.5;

    Component weighing(double newWeight) {
        return new Component(tables, numbers, newWeight);
    }

    /** Fits a sample, with this component as a prior. The result has the sample's weight. */
    Component fitted(Layout layout, Sample sample) {
        double draws = sample.effectiveSize();
        double[] shares = Tables.frequencies(layout, sample);
        double prior = PRIOR_DRAWS + PRIOR_DRAWS_A_LABEL * layout.labels();
        return new Component(
                Tables.of(
                        layout,
                        cell -> draws * shares[cell] + prior * tables.chances[cell],
                        Math.min(SPREAD_A_LABEL, SPREAD_DRAWS / layout.labels())),
                numbers.fitted(sample),
                sample.total());
    }

    /** Returns what fitting it to so many effective draws gains by noise, and loses again on new ones (Akaike 1974). */
    double overfit(double draws) {
        return (1 + tables.parameters(draws) + numbers.parameters()) / draws;
    }

    Site draw(Layout layout, RandomGenerator random) {
        int[] labels = new int[layout.labels()];
        for (int label = 0; label < labels.length; label++) {
            labels[label] = tables.draw(label, random);
        }
        return new Site(labels, numbers.draw(random));
    }

    void write(DataOutput out) throws IOException {
        tables.write(out);
        numbers.write(out);
        out.writeDouble(weight);
    }

    static Component read(Layout layout, DataInput in) throws IOException {
        return new Component(Tables.read(layout, in), Numbers.read(layout, in), in.readDouble());
    }
}
