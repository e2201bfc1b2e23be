package io.aee.mixture.internal.mixture;

import io.aee.kernels.internal.Matrices;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Decides how far each component is drawn back towards where it started, so that noise cannot spoil a good one. */
final class Shrinkage {
    /** Its misfit is judged from at least so many draws, and is taken to be at least this. */
    private static final double FEWEST_JUDGED = 8;

    private static final double LEAST_MISFIT = 1e-3;

    private Shrinkage() {}

    /**
     * Protects the components within which the log weights hardly vary. A variance s² shows that a component is as good
     * as a fit to 1 / s² draws for each parameter, and the weights then also say exactly how heavy it should be.
     */
    static void trustExact(List<SoftCluster> clusters, WeightedDraws draws) {
        Map<SoftCluster, Double> logMasses = new LinkedHashMap<>();
        double mass = 0;
        double pooled = pooledMisfit(clusters, draws);
        double overall = Matrices.dot(draws.weights, draws.logWeights);

        for (SoftCluster cluster : clusters) {
            // One with few draws is judged with the others.
            double own = cluster.misfit(draws.logWeights);
            double offset = cluster.mean(draw -> draws.logWeights[draw]) - overall;
            double misfit = cluster.effectiveSize() >= FEWEST_JUDGED ? own : Math.max(own + offset * offset, pooled);
            cluster.trustShape(misfit >= 0 ? 1 / (misfit + LEAST_MISFIT) : 0);
            if (misfit < MixtureFit.MISFIT) {
                double mean = cluster.mean(draw -> draws.logWeights[draw]);
                logMasses.put(
                        cluster,
                        Math.log(cluster.inner.weight()
                                        / cluster.mean(draw -> Math.exp(
                                                Math.min(SoftCluster.FARTHEST, mean - draws.logWeights[draw]))))
                                + mean);
                mass += IntStream.range(0, cluster.size)
                        .mapToDouble(cluster::mass)
                        .sum();
            }
        }
        double[] shares = CategoricalSampler.shares(
                logMasses.values().stream().mapToDouble(Double::doubleValue).toArray());
        int k = 0;
        for (SoftCluster cluster : logMasses.keySet()) {
            cluster.trustWeight(mass * shares[k++], 1 / (MixtureFit.MISFIT + LEAST_MISFIT));
        }
    }

    private static double pooledMisfit(List<SoftCluster> clusters, WeightedDraws draws) {
        double squares = 0;
        double freedom = 0;
        for (SoftCluster cluster : clusters) {
            if (cluster.effectiveSize() > 1) {
                squares += cluster.effectiveSize() * cluster.misfit(draws.logWeights);
                freedom += cluster.effectiveSize() - 1;
            }
        }
        return freedom < FEWEST_JUDGED ? Double.POSITIVE_INFINITY : squares / freedom;
    }
}
