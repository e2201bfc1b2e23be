package io.aee.api.check;

import java.util.Locale;

/**
 * The evidence that moving draws has changed one of their quantities.
 *
 * @param what the quantity, and how it changed
 * @param standardErrors the size of the change
 */
record Shift(String what, double standardErrors) {
    /** One chance in 500 million for each comparison, of which a report makes some hundreds. */
    static final double SIGNIFICANT = 6;

    boolean significant() {
        return standardErrors > SIGNIFICANT;
    }

    @Override
    public String toString() {
        return String.format(Locale.ROOT, "%s by %.0f standard errors", what, standardErrors);
    }
}
