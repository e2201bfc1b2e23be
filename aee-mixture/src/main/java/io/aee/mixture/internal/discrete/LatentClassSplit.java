package io.aee.mixture.internal.discrete;

import io.aee.kernels.internal.walk.CoordinateLayout;
import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

/**
 * Two components in place of one, as in split-and-merge EM (Ueda, Nakano, Ghahramani and Hinton 2000).
 *
 * @param gain what they are expected to add to the mean log density of new draws of that one
 */
record LatentClassSplit(LatentClass first, LatentClass second, double gain) {
    /** A split needs only a rough direction and a rough fit, since EM on the whole mixture follows. */
    private static final int POWER_ITERATIONS = 8;

    private static final int EM_ITERATIONS = 4;

    /** Fewer effective draws never pay for another component. */
    private static final double FEWEST_DRAWS = 20;

    /** Added to a cell's probability when it is standardised, lest a few draws of a rare value lead the way. */
    private static final double RARE = 0.02;

    /** The standard deviation of a standard normal number's size. */
    private static final double SIZE_SD = 0.6;

    /** Tries to cut a component's sample along its strongest dependence, and along its least normal number. */
    static @Nullable LatentClassSplit best(
            CoordinateLayout layout, LatentClass whole, WeightedSample sample, RandomGenerator random) {
        if (sample.effectiveSize() < FEWEST_DRAWS) {
            return null;
        }
        double[][] residuals = new double[sample.size()][layout.numbers()];
        for (int n = 0; n < residuals.length; n++) {
            whole.numbers().residuals(sample.site(n).numbers, residuals[n]);
        }
        LatentClassSplit best = along(layout, whole, sample, principalScores(layout, whole, sample, residuals, random));
        if (layout.numbers() > 0) {
            LatentClassSplit other = along(layout, whole, sample, leastNormal(sample, residuals));
            best = best == null || (other != null && other.gain > best.gain) ? other : best;
        }
        return best;
    }

    private static @Nullable LatentClassSplit along(
            CoordinateLayout layout, LatentClass whole, WeightedSample sample, double[] scores) {
        double[] firstShares =
                Arrays.stream(scores).map(score -> score > 0 ? 1 : 0).toArray();
        LatentClassModel pair = new LatentClassModel(layout, List.of(whole));
        double before = meanLogDensity(pair, sample, new double[scores.length]);
        double after = before;
        for (int iteration = 0; iteration < EM_ITERATIONS; iteration++) {
            WeightedSample first = sample.part(n -> firstShares[n]);
            WeightedSample second = sample.part(n -> 1 - firstShares[n]);
            if (!(first.effectiveSize() > 0 && second.effectiveSize() > 0)) {
                return null;
            }
            pair = new LatentClassModel(layout, List.of(whole.fitted(layout, first), whole.fitted(layout, second)));
            after = meanLogDensity(pair, sample, firstShares);
        }
        double gain = after - before - whole.overfit(sample.effectiveSize());
        return new LatentClassSplit(pair.components.get(0), pair.components.get(1), gain);
    }

    /** Also fills in the first component's responsibilities. */
    private static double meanLogDensity(LatentClassModel mixture, WeightedSample sample, double[] firstShares) {
        double sum = 0;
        for (int n = 0; n < sample.size(); n++) {
            LatentClassModel.Value value = mixture.at(sample.site(n));
            sum += sample.weight(n) * value.logDensity;
            firstShares[n] = value.shares[0];
        }
        return sum / sample.total();
    }

    /** Returns the draws' first principal component, in the cells' indicators and the residuals and their sizes. */
    private static double[] principalScores(
            CoordinateLayout layout,
            LatentClass whole,
            WeightedSample sample,
            double[][] residuals,
            RandomGenerator random) {
        double[] scores = random.doubles(sample.size(), -1, 1).toArray();
        for (int iteration = 0; iteration < POWER_ITERATIONS; iteration++) {
            standardise(scores, sample);
            double[] byCell = new double[layout.cellCount()];
            double[] byResidual = new double[layout.numbers()];
            double[] bySize = new double[layout.numbers()];
            for (int n = 0; n < scores.length; n++) {
                double pull = scores[n] * sample.weight(n) / sample.total();
                int[] labels = sample.site(n).labels;
                for (int label = 0; label < labels.length; label++) {
                    byCell[layout.cells[label] + labels[label]] += pull;
                }
                for (int j = 0; j < byResidual.length; j++) {
                    byResidual[j] += pull * residuals[n][j];
                    bySize[j] += pull * Math.abs(residuals[n][j]) / (SIZE_SD * SIZE_SD);
                }
            }
            Arrays.setAll(byCell, cell -> byCell[cell] / (RARE + whole.tables().probabilities[cell]));
            for (int n = 0; n < scores.length; n++) {
                int[] labels = sample.site(n).labels;
                double score = 0;
                for (int label = 0; label < labels.length; label++) {
                    score += byCell[layout.cells[label] + labels[label]];
                }
                for (int j = 0; j < byResidual.length; j++) {
                    score += byResidual[j] * residuals[n][j] + bySize[j] * Math.abs(residuals[n][j]);
                }
                scores[n] = score;
            }
        }
        return standardise(scores, sample);
    }

    /** Returns the residuals of the number with the greatest statistic of Jarque and Bera (1980), or their sizes if its tails are long. */
    private static double[] leastNormal(WeightedSample sample, double[][] residuals) {
        double[] best = new double[residuals.length];
        double most = 0;
        for (int j = 0; j < residuals[0].length; j++) {
            int number = j;
            double[] own = standardise(
                    Arrays.stream(residuals).mapToDouble(row -> row[number]).toArray(), sample);
            double skew = moment(own, 3, sample);
            double excess = moment(own, 4, sample) - 3;
            if (skew * skew + excess * excess / 4 > most) {
                most = skew * skew + excess * excess / 4;
                best = excess > 4 * skew * skew
                        ? Arrays.stream(own).map(value -> Math.abs(value) - 1).toArray()
                        : own;
            }
        }
        return best;
    }

    private static double[] standardise(double[] values, WeightedSample sample) {
        double mean = moment(values, 1, sample);
        Arrays.setAll(values, n -> values[n] - mean);
        double sd = Math.sqrt(moment(values, 2, sample));
        Arrays.setAll(values, n -> sd > 0 ? values[n] / sd : 0);
        return values;
    }

    private static double moment(double[] values, int order, WeightedSample sample) {
        double sum = 0;
        for (int n = 0; n < values.length; n++) {
            double term = sample.weight(n);
            for (int k = 0; k < order; k++) {
                term *= values[n];
            }
            sum += term;
        }
        return sum / sample.total();
    }
}
