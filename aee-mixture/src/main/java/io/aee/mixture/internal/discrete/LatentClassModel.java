package io.aee.mixture.internal.discrete;

import io.aee.kernels.internal.walk.CoordinateLayout;
import io.aee.kernels.internal.walk.Coordinates;
import io.aee.mixture.internal.mixture.CategoricalSampler;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;

/** A latent class model (Lazarsfeld and Henry 1968): a mixture whose components have independent labels. Their weights need not add up to 1. Immutable. */
final class LatentClassModel {
    /** A term this far below the greatest, in logs, is lost in rounding. */
    private static final double NEGLIGIBLE = 40;

    final CoordinateLayout layout;
    final List<LatentClass> components;
    final double[] weights;
    private final CategoricalSampler choice;

    /**
     * The components' log terms at the heaviest one's likeliest labels, and for each cell what it changes about them.
     * A site then pays only for the labels in which it differs, which are few in a sparse model.
     */
    private final int[] usual;

    private final double[] usualTerms;
    private final double[][] changes;

    /** The mixture at one site. */
    static final class Value {
        final Coordinates site;
        final double logDensity;

        /** Each component's responsibility for the site, and its logarithm. */
        final double[] shares;

        final double[] logShares;

        private Value(Coordinates site, double[] terms) {
            double top = terms[greatest(terms, terms.length)];
            double sum = 0;
            shares = new double[terms.length];
            for (int c = 0; c < terms.length; c++) {
                shares[c] = terms[c] > top - NEGLIGIBLE ? Math.exp(terms[c] - top) : 0;
                sum += shares[c];
            }
            this.site = site;
            logDensity = top + Math.log(sum);
            for (int c = 0; c < terms.length; c++) {
                shares[c] /= sum;
                terms[c] -= logDensity;
            }
            logShares = terms;
        }

        /** Returns the most responsible of the first so many components. */
        int top(int among) {
            return greatest(logShares, among);
        }
    }

    LatentClassModel(CoordinateLayout layout, List<LatentClass> components) {
        this.layout = layout;
        this.components = List.copyOf(components);
        double total = components.stream().mapToDouble(LatentClass::weight).sum();
        this.weights = components.stream().mapToDouble(c -> c.weight() / total).toArray();
        this.choice = new CategoricalSampler(weights);
        this.usual = new int[layout.labels()];
        this.usualTerms = Arrays.stream(weights).map(Math::log).toArray();
        this.changes = new double[layout.cellCount()][weights.length];
        double[] heaviest = components.get(greatest(weights, weights.length)).tables().probabilities;
        for (int label = 0; label < usual.length; label++) {
            int first = layout.cells[label];
            int end = layout.cells[label + 1];
            usual[label] = greatest(Arrays.copyOfRange(heaviest, first, end), end - first);
            for (int c = 0; c < weights.length; c++) {
                double[] logs = components.get(c).tables().logs;
                usualTerms[c] += logs[first + usual[label]];
                for (int cell = first; cell < end; cell++) {
                    changes[cell][c] = logs[cell] - logs[first + usual[label]];
                }
            }
        }
    }

    /** Returns the index of the greatest of the first so many values. */
    static int greatest(double[] values, int among) {
        int best = 0;
        for (int i = 1; i < among; i++) {
            best = values[i] > values[best] ? i : best;
        }
        return best;
    }

    int size() {
        return weights.length;
    }

    int choose(RandomGenerator random) {
        return choice.draw(random);
    }

    Value at(Coordinates site) {
        double[] terms = usualTerms.clone();
        for (int label = 0; label < usual.length; label++) {
            if (site.labels[label] != usual[label]) {
                double[] change = changes[layout.cells[label] + site.labels[label]];
                for (int c = 0; c < terms.length; c++) {
                    terms[c] += change[c];
                }
            }
        }
        if (site.numbers.length > 0) {
            double[] scratch = new double[site.numbers.length];
            for (int c = 0; c < terms.length; c++) {
                terms[c] += components.get(c).numbers().logDensity(site.numbers, scratch);
            }
        }
        return new Value(site, terms);
    }

    void write(DataOutput out) throws IOException {
        Lists.write(components, LatentClass::write, out);
    }

    static LatentClassModel read(CoordinateLayout layout, DataInput in) throws IOException {
        return new LatentClassModel(layout, Lists.read(from -> LatentClass.read(layout, from), in));
    }
}
