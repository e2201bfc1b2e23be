package io.aee.mixture.internal.discrete;

import io.aee.api.Codec;
import io.aee.kernels.internal.walk.CoordinateLayout;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.random.RandomGenerator;

/** An independent categorical distribution for each label. Immutable. */
final class LabelTables {
    private final CoordinateLayout layout;

    /** The probability of each cell, which is positive, and its logarithm. */
    final double[] probabilities;

    final double[] logs;

    /** The expected number of labels in which two draws differ. */
    final double diversity;

    private LabelTables(CoordinateLayout layout, double[] probabilities) {
        this.layout = layout;
        this.probabilities = probabilities;
        this.logs = Arrays.stream(probabilities).map(Math::log).toArray();
        this.diversity = Arrays.stream(probabilities).map(p -> p * (1 - p)).sum();
    }

    /** Makes each label's probabilities proportional to its cells' weights, after adding so much to be spread evenly. */
    static LabelTables of(CoordinateLayout layout, IntToDoubleFunction weights, double spread) {
        double[] probabilities = new double[layout.cellCount()];
        for (int label = 0; label < layout.labels(); label++) {
            double sum = 0;
            for (int cell = layout.cells[label]; cell < layout.cells[label + 1]; cell++) {
                probabilities[cell] = weights.applyAsDouble(cell) + spread / layout.counts[label];
                sum += probabilities[cell];
            }
            for (int cell = layout.cells[label]; cell < layout.cells[label + 1]; cell++) {
                probabilities[cell] /= sum;
            }
        }
        return new LabelTables(layout, probabilities);
    }

    /** Returns each cell's share of a weighted sample. */
    static double[] frequencies(CoordinateLayout layout, WeightedSample sample) {
        double[] shares = new double[layout.cellCount()];
        for (int n = 0; n < sample.size(); n++) {
            int[] labels = sample.site(n).labels;
            double share = sample.weight(n) / sample.total();
            for (int label = 0; label < labels.length; label++) {
                shares[layout.cells[label] + labels[label]] += share;
            }
        }
        return shares;
    }

    /** Returns these tables moved half way to certainty about some labels. */
    LabelTables towards(int[] labels) {
        double[] weights = probabilities.clone();
        for (int label = 0; label < labels.length; label++) {
            weights[layout.cells[label] + labels[label]] += 1;
        }
        return of(layout, cell -> weights[cell], 0);
    }

    int draw(int label, RandomGenerator random) {
        int first = layout.cells[label];
        int value = 0;
        for (double ticket = random.nextDouble() - probabilities[first];
                ticket >= 0 && value < layout.counts[label] - 1;
                ticket -= probabilities[first + value]) {
            value++;
        }
        return value;
    }

    /** Returns how many of the probabilities so many draws would tell something about. */
    double parameters(double draws) {
        return Arrays.stream(probabilities).map(p -> Math.min(1, draws * p)).sum() - layout.labels();
    }

    void write(DataOutput out) throws IOException {
        Codec.DOUBLES.write(probabilities, out);
    }

    static LabelTables read(CoordinateLayout layout, DataInput in) throws IOException {
        return new LabelTables(layout, Codec.DOUBLES.read(in));
    }
}
