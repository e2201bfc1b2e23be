package io.aee.core.internal.tuning;

import io.aee.core.internal.summary.Convergence;
import java.util.Arrays;
import java.util.List;

/**
 * What one round of warm-up showed of one level.
 *
 * @param temperature the level's temperature
 * @param energies for each replicate, a thinned trace of the round's second half
 * @param stride the iterations between two of those energies
 * @param localAcceptance the share of the kernel's steps that moved
 * @param swapAcceptance the share of swaps with the next colder level that were accepted
 */
public record LevelProfile(
        double temperature, List<double[]> energies, long stride, double localAcceptance, double swapAcceptance) {
    double[] sortedEnergies() {
        return energies.stream()
                .flatMapToDouble(Arrays::stream)
                .filter(Double::isFinite)
                .sorted()
                .toArray();
    }

    /** Returns the iterations that this level takes for each independent energy. */
    public double autocorrelationTime() {
        if (Double.isInfinite(temperature)) {
            return 1;
        }
        double[][] traces = energies.toArray(double[][]::new);
        double time = (double) stride * traces.length * traces[0].length / Convergence.essOfMean(traces);
        return Double.isFinite(time) ? Math.max(1, time) : 1;
    }
}
