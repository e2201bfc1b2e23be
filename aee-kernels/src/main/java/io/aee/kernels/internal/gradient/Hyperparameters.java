package io.aee.kernels.internal.gradient;

import io.aee.kernels.internal.Matrices;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** Finds, from draws alone, the few coordinates on which the scales and the means of many others depend. */
final class Hyperparameters {
    /** At most so many set scales, and as many set means. */
    private static final int MOST = 6;

    /** One counts if the squares of its correlations with the others add up to this much more than noise would give. */
    private static final double LEAST_EXPLAINED = 0.3;

    private static final double NOISE = 2;

    /** A standardised value counts as at least this far from zero, where its logarithm would be all noise. */
    private static final double NEAREST = 0.05;

    private final int[] candidates;
    private final double least;

    /** Each coordinate's standardised values, times the roots of the weights, less what those chosen so far explain. */
    private final double[][] values;

    private final List<Integer> chosen = new ArrayList<>();

    private Hyperparameters(double[][] values, int[] candidates, double worth) {
        this.values = values;
        this.candidates = candidates;
        this.least = LEAST_EXPLAINED + NOISE * candidates.length / worth;
    }

    /** Returns them among the candidates, those that set scales first; none unless one does. */
    static int[] of(double[][] points, double[] weights, double worth, int[] candidates, Runnable checkStop) {
        double[][] values = new double[points[0].length][];
        double[][] sizes = new double[values.length][];
        for (int i : candidates) {
            double[] own = standardised(
                    Arrays.stream(points).mapToDouble(point -> point[i]).toArray(), weights);
            values[i] = own;
            sizes[i] = standardised(
                    IntStream.range(0, own.length)
                            .mapToDouble(k -> Math.log(NEAREST + Math.abs(own[k]) / Math.sqrt(weights[k])))
                            .toArray(),
                    weights);
        }
        Hyperparameters search = new Hyperparameters(values, candidates, worth);
        search.choose(sizes, checkStop);
        if (!search.chosen.isEmpty()) {
            search.choose(values, checkStop);
        }
        return search.chosen.stream().mapToInt(Integer::intValue).toArray();
    }

    private static double[] standardised(double[] values, double[] weights) {
        double mean = Matrices.dot(values, weights);
        double[] centred = new double[values.length];
        Arrays.setAll(centred, k -> (values[k] - mean) * Math.sqrt(weights[k]));
        double length = Math.sqrt(Matrices.dot(centred, centred));
        return Arrays.stream(centred)
                .map(value -> length > 0 ? value / length : 0)
                .toArray();
    }

    /** Forward selection. The candidates are ranked once, at a cost of d², and each is checked again in its turn. */
    private void choose(double[][] responses, Runnable checkStop) {
        double[] explained = new double[values.length];
        for (int j : candidates) {
            checkStop.run();
            explained[j] = explained(j, responses);
        }
        int most = chosen.size() + MOST;
        for (int j : Arrays.stream(candidates)
                .filter(j -> explained[j] > least)
                .boxed()
                .sorted(Comparator.comparingDouble(j -> -explained[j]))
                .toList()) {
            if (chosen.size() < most && explained(j, responses) > least) {
                chosen.add(j);
                double[] own = values[j].clone();
                double length = Matrices.dot(own, own);
                for (int i : candidates) {
                    Matrices.addScaled(values[i], -Matrices.dot(values[i], own) / length, own);
                }
            }
        }
    }

    private double explained(int j, double[][] responses) {
        double sum = 0;
        for (int i : candidates) {
            sum += i == j || chosen.contains(i) ? 0 : Math.pow(Matrices.dot(values[j], responses[i]), 2);
        }
        return sum;
    }
}
