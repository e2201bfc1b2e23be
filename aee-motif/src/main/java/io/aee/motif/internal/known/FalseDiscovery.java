package io.aee.motif.internal.known;

import java.util.Comparator;
import java.util.stream.IntStream;

/** The q-values of Benjamini and Hochberg (1995). */
public final class FalseDiscovery {
    /** The q-value up to which a finding is called significant. */
    public static final double LEVEL = 0.05;

    private FalseDiscovery() {}

    /** Returns the log q-value of each log p-value. */
    static double[] logQValues(double[] logPValues) {
        int[] rising = IntStream.range(0, logPValues.length)
                .boxed()
                .sorted(Comparator.comparingDouble(test -> logPValues[test]))
                .mapToInt(Integer::intValue)
                .toArray();
        double[] logQValues = new double[rising.length];
        double least = 0;
        for (int rank = rising.length; rank > 0; rank--) {
            least = Math.min(least, logPValues[rising[rank - 1]] + Math.log((double) rising.length / rank));
            logQValues[rising[rank - 1]] = least;
        }
        return logQValues;
    }
}
