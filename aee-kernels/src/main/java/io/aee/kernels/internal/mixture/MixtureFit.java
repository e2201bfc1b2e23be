package io.aee.kernels.internal.mixture;

import io.aee.api.Domain;
import io.aee.kernels.internal.Matrices;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Improves a mixture by weighted expectation-maximisation (Cappé, Douc, Guillin, Marin and Robert 2008; for Student
 * components, Peel and McLachlan 2000), and splits the components within which the target and the mixture differ most.
 * A draw is looked at only by the few components that are responsible for it.
 */
public final class MixtureFit {
    /** Steps of EM. Few are needed, since each round starts from the last one's fit; the parts of a split need more. */
    private static final int STEPS_BEFORE_SPLITTING = 2;

    private static final int STEPS_AFTER_SPLITTING = 4;

    /** A component is split if the log weights vary this much within it, which costs about a quarter of its draws. */
    private static final double MISFIT = 0.2;

    /** And by this much more for each parameter and draw, since a fit to few draws is that rough by noise alone. */
    private static final double SPLIT_NOISE = 2;

    /**
     * A component must add this much to the log density of its own draws, and this much more for each parameter and
     * draw, up to a limit.
     */
    private static final double LEAST_GAIN = 0.15;

    private static final double NOISE = 0.5;
    private static final double MOST_GAIN = 1;

    /** A component with this share at its own centre would leave a hole, though its few draws may not show it. */
    private static final double ALONE = 0.9;

    /** The share of a draw's density that is taken to be left without the components responsible for it. */
    private static final double LEAST_LEFT = 1e-4;

    /** Its misfit is judged from at least so many draws, and is taken to be at least this. */
    private static final double FEWEST_JUDGED = 8;

    private static final double LEAST_MISFIT = 1e-3;

    /** A log weight counts as at most this far from its component's mean. */
    private static final double FARTHEST = 3;

    /** To be split it needs so many independent draws, and so many more for each dimension. */
    private static final int SPLIT_DRAWS = 30;

    private static final int SPLIT_DRAWS_A_DIMENSION = 4;

    /** No more are split once this many components share a draw's neighbourhood: each costs time in every step. */
    private static final int MOST_HEAVY = 64;

    private static final double HEAVY = 1e-3;

    /** A lighter component is dropped, as is the lightest beyond this many. */
    private static final double LIGHTEST = 1e-6;

    private static final int MOST = 500;

    /** Where the components have less of the density than this, their shares are rounding error. */
    private static final double UNCOVERED = 1e-9;

    /**
     * A round splits so many components and one part in so many of the heavy ones, so that their number grows by half
     * at most.
     */
    private static final int FEWEST_SPLITS = 2;

    private static final int SPLIT_PART = 2;

    /** The steps of the power method. A rough axis will do for a cut. */
    private static final int POWER_STEPS = 8;

    private final WeightedDraws draws;
    private final Runnable checkStop;
    private final int dimension;
    private final List<SoftCluster> clusters = new ArrayList<>();
    private final double[] logDensities;

    /**
     * Starts from a mixture.
     *
     * @param expected for each of its components, the independent draws that it should have had if its weight was right
     * @param checkStop called now and then, to throw if the work is to be abandoned
     */
    public MixtureFit(Mixture start, double[] expected, WeightedDraws draws, Runnable checkStop) {
        this.draws = draws;
        this.checkStop = checkStop;
        this.dimension = start.axes().size();
        this.logDensities = new double[draws.points.length];
        Axes plain = Axes.of(Domain.real(dimension));
        for (int j = 0; j < expected.length; j++) {
            clusters.add(new SoftCluster(start.components().get(j), expected[j], draws, plain));
        }
        Responsibilities at = start.newResponsibilities();
        for (int draw = 0; draw < logDensities.length; draw++) {
            checkStop.run();
            logDensities[draw] = start.evaluate(draws.points[draw], at);
            if (at.defensiveShare > 1 - UNCOVERED || at.count == 0) {
                clusters.get(start.top(draws.points[draw], at)).add(draw, 1);
            } else {
                for (int k = 0; k < at.count; k++) {
                    clusters.get(at.components[k]).add(draw, at.shares[k] / (1 - at.defensiveShare));
                }
            }
        }
        dropRedundant(start);
        trustExact();
        for (int step = 0; step < STEPS_BEFORE_SPLITTING; step++) {
            step();
        }
    }

    /**
     * Drops the components that the others could stand in for. The draws are new to the mixture, so the likelihood that
     * would be lost is a held-out one. It must outweigh the noise that a component's parameters bring.
     */
    private void dropRedundant(Mixture start) {
        double[] taken = new double[logDensities.length];
        Responsibilities at = start.newResponsibilities();
        List<SoftCluster> kept = new ArrayList<>();
        for (int j : IntStream.range(0, clusters.size())
                .boxed()
                .sorted(Comparator.comparingDouble(j -> clusters.get(j).effectiveSize()))
                .toList()) {
            SoftCluster cluster = clusters.get(j);
            double mass = 0;
            double loss = 0;
            for (int k = 0; k < cluster.size; k++) {
                double own = cluster.responsibilities[k] / (1 - taken[cluster.members[k]]);
                mass += draws.weights[cluster.members[k]] * own;
                loss -= draws.weights[cluster.members[k]] * Math.log(Math.max(LEAST_LEFT, 1 - own));
            }
            start.evaluate(start.components().get(j).shape().centre(), at);
            double needed = LEAST_GAIN + Math.min(MOST_GAIN, NOISE * cluster.parameters() / cluster.effectiveSize());
            boolean redundant = cluster.effectiveSize() < 1
                    ? at.of(j) < LEAST_GAIN && !cluster.isNew()
                    : loss / mass - 1 < needed && at.of(j) < ALONE;
            if (redundant) {
                for (int k = 0; k < cluster.size; k++) {
                    taken[cluster.members[k]] =
                            Math.min(1 - LEAST_LEFT, taken[cluster.members[k]] + cluster.responsibilities[k]);
                }
            } else {
                kept.add(cluster);
            }
        }
        if (!kept.isEmpty()) {
            clusters.retainAll(new HashSet<>(kept));
        }
        for (SoftCluster cluster : clusters) {
            for (int k = 0; k < cluster.size; k++) {
                cluster.responsibilities[k] =
                        Math.min(1, cluster.responsibilities[k] / (1 - taken[cluster.members[k]]));
            }
        }
    }

    /**
     * Protects the components within which the log weights hardly vary. A variance s² shows that a component is as good
     * as a fit to 1 / s² draws for each parameter, and the weights then also say exactly how heavy it should be.
     */
    private void trustExact() {
        Map<SoftCluster, Double> logMasses = new LinkedHashMap<>();
        double mass = 0;
        double pooled = pooledMisfit();
        double overall = Matrices.dot(draws.weights, draws.logWeights);

        for (SoftCluster cluster : clusters) {
            // One with few draws is judged with the others.
            double own = misfit(cluster, draws.logWeights);
            double offset = cluster.mean(draw -> draws.logWeights[draw]) - overall;
            double misfit = cluster.effectiveSize() >= FEWEST_JUDGED ? own : Math.max(own + offset * offset, pooled);
            cluster.trustShape(misfit >= 0 ? 1 / (misfit + LEAST_MISFIT) : 0);
            if (misfit < MISFIT) {
                double mean = cluster.mean(draw -> draws.logWeights[draw]);
                logMasses.put(
                        cluster,
                        Math.log(cluster.inner.weight()
                                        / cluster.mean(
                                                draw -> Math.exp(Math.min(FARTHEST, mean - draws.logWeights[draw]))))
                                + mean);
                mass += IntStream.range(0, cluster.size)
                        .mapToDouble(cluster::mass)
                        .sum();
            }
        }
        double[] shares = Categorical.shares(
                logMasses.values().stream().mapToDouble(Double::doubleValue).toArray());
        int k = 0;
        for (SoftCluster cluster : logMasses.keySet()) {
            cluster.trustWeight(mass * shares[k++], 1 / (MISFIT + LEAST_MISFIT));
        }
    }

    private double pooledMisfit() {
        double squares = 0;
        double freedom = 0;
        for (SoftCluster cluster : clusters) {
            if (cluster.effectiveSize() > 1) {
                squares += cluster.effectiveSize() * misfit(cluster, draws.logWeights);
                freedom += cluster.effectiveSize() - 1;
            }
        }
        return freedom < FEWEST_JUDGED ? Double.POSITIVE_INFINITY : squares / freedom;
    }

    private void step() {
        for (SoftCluster cluster : clusters) {
            checkStop.run();
            cluster.maximise(false);
            cluster.score();
        }
        double[] highest = new double[logDensities.length];
        double[] sums = new double[logDensities.length];
        Arrays.fill(highest, Double.NEGATIVE_INFINITY);
        for (SoftCluster cluster : clusters) {
            for (int k = 0; k < cluster.size; k++) {
                highest[cluster.members[k]] = Math.max(highest[cluster.members[k]], cluster.responsibilities[k]);
            }
        }
        for (SoftCluster cluster : clusters) {
            for (int k = 0; k < cluster.size; k++) {
                cluster.responsibilities[k] = Math.exp(cluster.responsibilities[k] - highest[cluster.members[k]]);
                sums[cluster.members[k]] += cluster.responsibilities[k];
            }
        }
        for (SoftCluster cluster : clusters) {
            for (int k = 0; k < cluster.size; k++) {
                cluster.responsibilities[k] /= sums[cluster.members[k]];
            }
            cluster.prune();
        }
        Arrays.setAll(logDensities, draw -> sums[draw] > 0 ? highest[draw] + Math.log(sums[draw]) : logDensities[draw]);
    }

    /** Returns the log density of the mixture so far at a draw. */
    public double logDensity(int draw) {
        return logDensities[draw];
    }

    /** Returns the variance that the log weights have from fitting so many parameters to so few draws. */
    public double noise() {
        return SPLIT_NOISE
                * clusters.stream().mapToDouble(SoftCluster::parameters).sum()
                / Arrays.stream(draws.effectiveSizes).sum();
    }

    /** Splits the components that fit worst, and returns how many.
     *
     * @param logWeights log(target / mixture) at each draw
     * @param otherNoise the variance in them that is no fault of this mixture
     */
    public int split(double[] logWeights, double otherNoise) {
        long heavy = clusters.stream()
                .filter(cluster -> cluster.inner.weight() > HEAVY)
                .count();
        Map<SoftCluster, Double> losses = new LinkedHashMap<>();
        for (SoftCluster cluster : clusters) {
            double misfit = misfit(cluster, logWeights) - otherNoise;
            if (dimension <= SoftCluster.MOST_DENSE
                    && misfit > MISFIT + SPLIT_NOISE * cluster.parameters() / cluster.effectiveSize()
                    && cluster.effectiveSize() >= SPLIT_DRAWS + SPLIT_DRAWS_A_DIMENSION * dimension) {
                losses.put(cluster, misfit * Math.sqrt(cluster.inner.weight()));
            }
        }
        List<SoftCluster> worst = losses.entrySet().stream()
                .sorted(Map.Entry.<SoftCluster, Double>comparingByValue().reversed())
                .limit(Math.max(0, Math.min(MOST_HEAVY - heavy, FEWEST_SPLITS + heavy / SPLIT_PART)))
                .map(Map.Entry::getKey)
                .toList();
        for (SoftCluster cluster : worst) {
            checkStop.run();
            clusters.remove(cluster);
            clusters.addAll(Split.of(cluster, longestAxis(cluster.component().shape())));
        }
        for (int step = 0; step < STEPS_AFTER_SPLITTING && !worst.isEmpty(); step++) {
            step();
        }
        return worst.size();
    }

    private static double misfit(SoftCluster cluster, double[] logWeights) {
        double mean = cluster.mean(draw -> logWeights[draw]);
        return cluster.mean(draw -> {
            double deviation = Math.min(FARTHEST, Math.abs(logWeights[draw] - mean));
            return deviation * deviation;
        });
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

    /** Ends the fit. */
    public Mixture finish() {
        for (SoftCluster cluster : clusters) {
            checkStop.run();
            cluster.chooseFreedom();
            cluster.maximise(true);
        }
        return new Mixture(clusters.stream()
                .map(SoftCluster::component)
                .sorted(Comparator.comparingDouble(component -> -component.weight()))
                .filter(component -> component.weight() > LIGHTEST)
                .limit(MOST)
                .toList());
    }

    /**
     * Returns the mean log volume of the Gaussians that the clusters' members would have at other coordinates. Added to
     * the mean log Jacobian, that compares two choices of coordinates. Clusters with few draws are left out, and
     * {@code counted} receives each draw's share of the mass of those that are not.
     */
    public double logVolume(double[][] points, Axes axes, double[] counted) {
        double sum = 0;
        Arrays.fill(counted, 0);
        for (SoftCluster cluster : clusters) {
            if (cluster.effectiveSize() < SPLIT_DRAWS || cluster.size < SPLIT_DRAWS_A_DIMENSION * axes.size()) {
                continue;
            }
            checkStop.run();
            double[] origin = points[cluster.members[0]];
            double[][] offsets = new double[cluster.size][];
            double[] mean = new double[axes.size()];
            double mass = 0;
            for (int k = 0; k < cluster.size; k++) {
                offsets[k] = axes.offset(points[cluster.members[k]], origin);
                Matrices.addScaled(mean, cluster.mass(k), offsets[k]);
                counted[cluster.members[k]] += cluster.mass(k);
                mass += cluster.mass(k);
            }
            Matrices.addScaled(mean, 1 / mass - 1, mean);
            Scatter scatter = new Scatter(mean, true);
            for (int k = 0; k < cluster.size; k++) {
                scatter.add(offsets[k], cluster.mass(k));
            }
            sum += mass * scatter.logVolume(axes);
        }
        return sum;
    }
}
