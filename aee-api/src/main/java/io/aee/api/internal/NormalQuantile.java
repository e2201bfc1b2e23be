package io.aee.api.internal;

import org.apache.commons.math3.special.Erf;

/**
 * The standard normal quantile, for the loops that need one for every coordinate of every draw. Away from the tails it
 * is a Taylor series around the nearest entry of a table, which takes a fraction of the library's time.
 */
public final class NormalQuantile {
    private static final int CELLS = 2048;

    /** Beyond this probability in either tail, the series would be off by more than 1e-13. */
    private static final double TAIL = 1.0 / 40;

    private static final double[] QUANTILES = new double[CELLS];
    private static final double[] SLOPES = new double[CELLS];

    static {
        for (int cell = 0; cell < CELLS; cell++) {
            double z = exact((cell + 0.5) / CELLS);
            QUANTILES[cell] = z;
            SLOPES[cell] = Math.sqrt(2 * Math.PI) * Math.exp(z * z / 2);
        }
    }

    private NormalQuantile() {}

    /** Returns the quantile of a probability, which is infinite at 0 and at 1. */
    public static double of(double probability) {
        if (!(probability > TAIL && probability < 1 - TAIL)) {
            return exact(probability);
        }
        int cell = (int) (probability * CELLS);
        double z = QUANTILES[cell];
        double s = z * z;
        double t = (probability - (cell + 0.5) / CELLS) * SLOPES[cell];
        double fourth = z * (7 + 6 * s) * (1.0 / 24) + t * (7 + s * (46 + 24 * s)) * (1.0 / 120);
        return z + t * (1 + t * (z / 2 + t * ((1 + 2 * s) * (1.0 / 6) + t * fourth)));
    }

    private static double exact(double probability) {
        return Math.sqrt(2) * Erf.erfInv(2 * probability - 1);
    }
}
