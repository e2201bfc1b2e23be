package io.aee.mixture.internal.mixture;

import io.aee.api.Codec;
import io.aee.kernels.internal.walk.CoordinateLayout;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.random.RandomGenerator;

/** An independent categorical distribution for each label. Immutable. */
public final class LabelTables {
    /** The draws that earlier tables count for in a fit: the first number, and the second more for each label. */
    private static final double PRIOR_DRAWS = 4;

    private static final double PRIOR_DRAWS_A_LABEL = 0.2;

    /** Each label gets half a draw spread over its values, as in Jeffreys's prior, and all together at most the second. */
    private static final double SPREAD_A_LABEL = 0.5;

    private static final double SPREAD_DRAWS = 20;

    final CoordinateLayout layout;

    /** The probability of each cell, which is positive, and its logarithm. */
    final double[] probabilities;

    final double[] logs;

    /** The expected number of labels in which two draws differ. */
    public final double diversity;

    private LabelTables(CoordinateLayout layout, double[] probabilities) {
        this.layout = layout;
        this.probabilities = probabilities;
        this.logs = Arrays.stream(probabilities).map(Math::log).toArray();
        this.diversity = Arrays.stream(probabilities).map(p -> p * (1 - p)).sum();
    }

    /** Makes each label's probabilities proportional to its cells' weights, after adding so much to be spread evenly. */
    public static LabelTables of(CoordinateLayout layout, IntToDoubleFunction weights, double spread) {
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

    /** Adds a weight to the cells of some labels. */
    public void count(int[] labels, double weight, double[] cells) {
        for (int label = 0; label < labels.length; label++) {
            cells[layout.cells[label] + labels[label]] += weight;
        }
    }

    /** Fits the cells' shares of a number of independent draws, with these tables as a prior. */
    public LabelTables fitted(double[] shares, double draws) {
        double prior = PRIOR_DRAWS + PRIOR_DRAWS_A_LABEL * layout.labels();
        return of(
                layout,
                cell -> draws * shares[cell] + prior * probabilities[cell],
                Math.min(SPREAD_A_LABEL, SPREAD_DRAWS / layout.labels()));
    }

    /** Returns the logarithm of the probability of some labels. */
    public double logProbability(int[] labels) {
        double sum = 0;
        for (int label = 0; label < labels.length; label++) {
            sum += logs[layout.cells[label] + labels[label]];
        }
        return sum;
    }

    /** Returns each label's likeliest value. */
    int[] likeliest() {
        int[] labels = new int[layout.labels()];
        for (int label = 0; label < labels.length; label++) {
            int first = layout.cells[label];
            for (int value = 1; value < layout.counts[label]; value++) {
                labels[label] = logs[first + value] > logs[first + labels[label]] ? value : labels[label];
            }
        }
        return labels;
    }

    /** Draws all the labels. */
    public int[] draw(RandomGenerator random) {
        int[] labels = new int[layout.labels()];
        Arrays.setAll(labels, label -> draw(label, random));
        return labels;
    }

    /** Returns these tables moved half way to certainty about some labels. */
    public LabelTables towards(int[] labels) {
        double[] weights = probabilities.clone();
        count(labels, 1, weights);
        return of(layout, cell -> weights[cell], 0);
    }

    public int draw(int label, RandomGenerator random) {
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

    public void write(DataOutput out) throws IOException {
        Codec.DOUBLES.write(probabilities, out);
    }

    public static LabelTables read(CoordinateLayout layout, DataInput in) throws IOException {
        return new LabelTables(layout, Codec.DOUBLES.read(in));
    }
}
