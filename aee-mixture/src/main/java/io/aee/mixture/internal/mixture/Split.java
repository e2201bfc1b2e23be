package io.aee.mixture.internal.mixture;

import io.aee.kernels.internal.Axes;
import io.aee.kernels.internal.Eigen;
import io.aee.kernels.internal.Matrices;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.BiPredicate;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;

/**
 * The split step of EM (Ueda, Nakano, Ghahramani and Hinton 2000). It cuts a cluster in two where two components gain
 * most over one: across the direction along which it bends or narrows, across its longest axis, between its core and
 * its rim, or where its labels depend most on each other and on the numbers.
 */
final class Split {
    /** So many members suffice to compare the cuts. */
    private static final int MOST_DRAWS = 1200;

    /** Third moments cost d³ for each draw. Above this dimension only their trace is used. */
    private static final int MOST_THIRD_MOMENTS = 32;

    /** So many of the leading singular vectors are tried, since noise can put the right one second or third. */
    private static final int DIRECTIONS = 3;

    /** Keeps the logarithm finite for a draw at the centre. */
    private static final double CENTRE_FLOOR = 1e-3;

    /** Draws beyond this many times the typical squared distance are damped, or they would rule the third moments. */
    private static final int DAMPING_RADIUS = 2;

    /** The steps of the power method. A rough axis will do for a cut. */
    private static final int POWER_STEPS = 8;

    /** Added to a cell's probability when it is standardised, lest a few draws of a rare value lead the way. */
    private static final double RARE = 0.02;

    /** The variance of a standard normal number's size. */
    private static final double SIZE_VARIANCE = 1 - 2 / Math.PI;

    private final SoftCluster cluster;
    private final Axes axes;
    private final int dimension;
    private final List<double[]> points = new ArrayList<>();
    private final List<int[]> labels = new ArrayList<>();
    private final List<Double> weights = new ArrayList<>();

    /** Says on which side a draw is, from its labels and its standardised offset. */
    private interface Cut extends BiPredicate<int[], double[]> {}

    private Split(SoftCluster cluster) {
        this.cluster = cluster;
        this.axes = cluster.inner.shape().axes();
        this.dimension = axes.size();
        double freedom = cluster.inner.freedom();
        for (int k = 0; k < cluster.size; k += 1 + cluster.size / MOST_DRAWS) {
            points.add(standard(k));
            labels.add(cluster.labels(k));
            // The Student weights keep a few far draws from deciding.
            weights.add(cluster.mass(k) * (freedom + dimension) / (freedom + cluster.distances[k]));
        }
    }

    /** Returns the two parts, or the cluster alone if no cut gains so much in the mean log density of its draws. */
    static List<SoftCluster> of(SoftCluster cluster, double leastGain) {
        return new Split(cluster).best(leastGain);
    }

    private double[] standard(int member) {
        return cluster.inner.shape().standardise(cluster.offsets[member]);
    }

    private List<SoftCluster> best(double leastGain) {
        // Even for a Gaussian a hard cut narrows the parts, by an amount that no mixture gains.
        Map<Cut, Double> narrowings = new LinkedHashMap<>();
        if (dimension > 0) {
            List<double[]> directions =
                    new ArrayList<>(List.of(longestAxis(cluster.component().shape()), skewness()));
            if (dimension <= MOST_THIRD_MOMENTS) {
                directions.addAll(leastLinear());
            }
            for (double[] direction : directions) {
                narrowings.put((own, point) -> Matrices.dot(point, direction) > 0, -0.5 * Math.log(1 - 2 / Math.PI));
            }
            narrowings.put((own, point) -> Matrices.dot(point, point) > dimension, 1 / Math.PI);
        }
        if (cluster.tables.layout.labels() > 0) {
            narrowings.put(principalCut(), 1 / Math.PI);
        }
        Cut best = narrowings.keySet().iterator().next();
        double least = Double.POSITIVE_INFINITY;
        for (Map.Entry<Cut, Double> cut : narrowings.entrySet()) {
            double entropy = entropy(cut.getKey()) + cut.getValue();
            if (entropy < least) {
                least = entropy;
                best = cut.getKey();
            }
        }
        if (Double.isFinite(leastGain) && entropy((own, point) -> true) - least < leastGain) {
            return List.of(cluster);
        }
        boolean[] sides = new boolean[cluster.size];
        for (int k = 0; k < sides.length; k++) {
            sides[k] = best.test(cluster.labels(k), standard(k));
        }
        return List.of(cluster.part(k -> sides[k]), cluster.part(k -> !sides[k]));
    }

    /** Returns the mean log volume of the Gaussians on the two sides of a cut, plus the entropy of the labels there. */
    private double entropy(Cut cut) {
        double[][] means = new double[2][dimension];
        double[] masses = new double[2];
        int[] sides = new int[points.size()];
        for (int k = 0; k < sides.length; k++) {
            sides[k] = cut.test(labels.get(k), points.get(k)) ? 1 : 0;
            masses[sides[k]] += weights.get(k);
            Matrices.addScaled(means[sides[k]], weights.get(k), points.get(k));
        }
        double entropy = 0;
        for (int side = masses[0] > 0 ? 0 : 1; side < 2; side++) {
            Matrices.addScaled(means[side], 1 / masses[side] - 1, means[side]);
            Scatter scatter = new Scatter(means[side], true);
            double[] cells = new double[cluster.tables.layout.cellCount()];
            for (int k = 0; k < sides.length; k++) {
                if (sides[k] == side) {
                    scatter.add(points.get(k), weights.get(k));
                    cluster.tables.count(labels.get(k), weights.get(k) / masses[side], cells);
                }
            }
            double ofLabels = Arrays.stream(cells)
                    .filter(share -> share > 0)
                    .map(share -> -share * Math.log(share))
                    .sum();
            entropy += masses[side]
                    / (masses[0] + masses[1])
                    * (ofLabels + (dimension == 0 ? 0 : scatter.logVolume(axes)));
        }
        return entropy;
    }

    /** Cuts across the first principal component of the cells' indicators, the offsets and their sizes. */
    private Cut principalCut() {
        LabelTables tables = cluster.tables;
        int[] first = tables.layout.cells;
        double total = weights.stream().mapToDouble(Double::doubleValue).sum();
        double[] scores = new SplittableRandom(points.size())
                .doubles(points.size(), -1, 1)
                .toArray();
        ToDoubleBiFunction<int[], double[]> score = (own, point) -> 0;
        for (int pass = 0; pass < POWER_STEPS; pass++) {
            double mean = weightedSum(scores) / total;
            double[] byCell = new double[tables.layout.cellCount()];
            double[] byOffset = new double[dimension];
            double[] bySize = new double[dimension];
            for (int k = 0; k < scores.length; k++) {
                double pull = (scores[k] - mean) * weights.get(k) / total;
                tables.count(labels.get(k), pull, byCell);
                for (int i = 0; i < dimension; i++) {
                    byOffset[i] += pull * points.get(k)[i];
                    bySize[i] += pull * Math.abs(points.get(k)[i]) / SIZE_VARIANCE;
                }
            }
            Arrays.setAll(byCell, cell -> byCell[cell] / (RARE + tables.probabilities[cell]));
            score = (own, point) -> {
                double sum = 0;
                for (int label = 0; label < own.length; label++) {
                    sum += byCell[first[label] + own[label]];
                }
                for (int i = 0; i < point.length; i++) {
                    sum += byOffset[i] * point[i] + bySize[i] * Math.abs(point[i]);
                }
                return sum;
            };
            for (int k = 0; k < scores.length; k++) {
                scores[k] = score.applyAsDouble(labels.get(k), points.get(k));
            }
        }
        ToDoubleBiFunction<int[], double[]> principal = score;
        double middle = weightedSum(scores) / total;
        return (own, point) -> principal.applyAsDouble(own, point) > middle;
    }

    private double weightedSum(double[] values) {
        return IntStream.range(0, values.length)
                .mapToDouble(k -> weights.get(k) * values[k])
                .sum();
    }

    /** Returns the leading principal axis of the correlations, as a standardised offset, by the power method. */
    private double[] longestAxis(Ellipsoid shape) {
        double[][] rows = new double[dimension][dimension];
        for (int k = 0; k < dimension; k++) {
            double[] unit = new double[dimension];
            unit[k] = 1;
            double[] column = shape.stretch(unit);
            for (int i = 0; i < dimension; i++) {
                rows[i][k] = column[i] / shape.spread(i);
            }
        }
        double[] axis = new double[dimension];
        Arrays.fill(axis, 1);
        for (int pass = 0; pass < POWER_STEPS; pass++) {
            double[] next = new double[dimension];
            for (double[] row : rows) {
                Matrices.addScaled(next, Matrices.dot(row, axis), row);
            }
            axis = next;
        }
        return axis;
    }

    /** Returns the direction along which the distance from the centre grows: a funnel's axis. */
    private double[] skewness() {
        double[] direction = new double[dimension];
        for (int k = 0; k < points.size(); k++) {
            double[] point = points.get(k);
            Matrices.addScaled(
                    direction, weights.get(k) * Math.log(Matrices.dot(point, point) / dimension + CENTRE_FLOOR), point);
        }
        return direction;
    }

    /** Returns the leading singular vectors of the tensor of third moments. */
    private List<double[]> leastLinear() {
        double[][] unfolded = new double[dimension][dimension * (dimension + 1) / 2];
        double[] products = new double[unfolded[0].length];
        for (int k = 0; k < points.size(); k++) {
            double[] point = points.get(k);
            for (int i = 0, at = 0; i < dimension; i++) {
                for (int j = 0; j <= i; j++) {
                    products[at++] = point[i] * point[j] * (i == j ? 1 : Math.sqrt(2));
                }
            }
            double weight = weights.get(k) / (1 + Matrices.dot(point, point) / (DAMPING_RADIUS * dimension));
            for (int i = 0; i < dimension; i++) {
                Matrices.addScaled(unfolded[i], weight * point[i], products);
            }
        }
        double[][] gram = new double[dimension][dimension];
        for (int i = 0; i < dimension; i++) {
            for (int j = 0; j <= i; j++) {
                gram[i][j] = Matrices.dot(unfolded[i], unfolded[j]);
            }
        }
        return Arrays.stream(Eigen.of(gram).vectors()).limit(DIRECTIONS).toList();
    }
}
