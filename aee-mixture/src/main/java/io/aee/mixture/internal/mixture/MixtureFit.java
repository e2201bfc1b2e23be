package io.aee.mixture.internal.mixture;

import io.aee.kernels.internal.Axes;
import io.aee.kernels.internal.Matrices;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;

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
    static final double MISFIT = 0.2;

    /** And by this much more for each parameter and draw, since a fit to few draws is that rough by noise alone. */
    private static final double SPLIT_NOISE = 2;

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
        Axes plain = new Axes(DoubleStream.generate(() -> Double.POSITIVE_INFINITY)
                .limit(dimension)
                .toArray());
        for (int j = 0; j < expected.length; j++) {
            clusters.add(new SoftCluster(start.components().get(j), expected[j], draws, plain));
        }
        Responsibilities at = start.newResponsibilities();
        for (int draw = 0; draw < logDensities.length; draw++) {
            checkStop.run();
            logDensities[draw] = start.evaluate(draws.labels[draw], draws.points[draw], at);
            if (at.defensiveShare > 1 - UNCOVERED || at.count == 0) {
                clusters.get(start.top(draws.points[draw], at)).add(draw, 1);
            } else {
                for (int k = 0; k < at.count; k++) {
                    clusters.get(at.components[k]).add(draw, at.shares[k] / (1 - at.defensiveShare));
                }
            }
        }
        Pruning.dropRedundant(clusters, start, draws);
        Shrinkage.trustExact(clusters, draws);
        for (int step = 0; step < STEPS_BEFORE_SPLITTING; step++) {
            step();
        }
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
     * @param factors the number of mixtures whose misfit they hold
     */
    public int split(double[] logWeights, double otherNoise, int factors) {
        return split(logWeights, otherNoise, factors, MOST);
    }

    /** The same, until there are at most {@code most} components. */
    public int split(double[] logWeights, double otherNoise, int factors, int most) {
        long heavy = clusters.stream()
                .filter(cluster -> cluster.inner.weight() > HEAVY)
                .count();
        Map<SoftCluster, Double> losses = new LinkedHashMap<>();
        for (SoftCluster cluster : clusters) {
            double misfit = cluster.misfit(logWeights) - otherNoise;
            if (dimension <= SoftCluster.MOST_DENSE
                    && misfit > MISFIT + SPLIT_NOISE * cluster.parameters() / cluster.effectiveSize()
                    && cluster.effectiveSize() >= SPLIT_DRAWS + SPLIT_DRAWS_A_DIMENSION * dimension) {
                losses.put(cluster, misfit * Math.sqrt(cluster.inner.weight()));
            }
        }
        List<SoftCluster> worst = losses.entrySet().stream()
                .sorted(Map.Entry.<SoftCluster, Double>comparingByValue().reversed())
                .limit(Math.max(
                        0,
                        Math.min(
                                Math.min(most - clusters.size(), MOST_HEAVY - heavy),
                                FEWEST_SPLITS + heavy / SPLIT_PART)))
                .map(Map.Entry::getKey)
                .toList();
        // In a product the misfit may be another factor's, so a split must gain its share of the divergence that goes
        // with MISFIT.
        double leastGain = factors > 1 ? MISFIT / 2 / factors : Double.NEGATIVE_INFINITY;
        int before = clusters.size();
        for (SoftCluster cluster : worst) {
            checkStop.run();
            clusters.remove(cluster);
            // Labels may depend on each other in ways that no split helps with, so there it must outweigh its noise.
            clusters.addAll(Split.of(
                    cluster,
                    cluster.tables.layout.labels() > 0 ? cluster.parameters() / cluster.effectiveSize() : leastGain));
        }
        for (int step = 0; step < STEPS_AFTER_SPLITTING && clusters.size() > before; step++) {
            step();
        }
        return clusters.size() - before;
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
