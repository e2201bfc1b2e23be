package io.aee.mixture.internal.mixture;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.stream.IntStream;

/** Removes the components that a fit can do without, by a penalised likelihood as in Akaike (1974). */
final class Pruning {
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

    private Pruning() {}

    /**
     * Drops the components that the others could stand in for. The draws are new to the mixture, so the likelihood that
     * would be lost is a held-out one. It must outweigh the noise that a component's parameters bring.
     */
    static void dropRedundant(List<SoftCluster> clusters, Mixture start, WeightedDraws draws) {
        double[] taken = new double[draws.points.length];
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
            start.evaluate(
                    start.component(j).labels().likeliest(),
                    start.component(j).shape().centre(),
                    at);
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
}
