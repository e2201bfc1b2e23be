package io.aee.motif;

import io.aee.motif.internal.formats.Decimals;

/**
 * A p-value, q-value or E-value, which may be too small for a {@code double}.
 *
 * @param log10 its decimal logarithm
 */
public record Probability(double log10) {
    /** Returns the value, which is 0 if it underflows. */
    public double value() {
        return Math.pow(10, log10);
    }

    /** Returns two digits and an exponent, as in {@code 2.4e-310}. */
    @Override
    public String toString() {
        return Decimals.fromLog10(log10);
    }
}
