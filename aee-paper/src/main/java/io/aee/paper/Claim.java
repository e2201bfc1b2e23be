package io.aee.paper;

import io.aee.core.Estimate;
import io.aee.report.page.Table;
import java.math.BigDecimal;
import java.util.List;

/**
 * Something that the paper says, read as a range in which a measured quantity should lie.
 *
 * @param statement what the paper says
 * @param quantity what was measured
 * @param measured its value, with a 95% interval
 * @param low the least that bears the paper out
 * @param high the most that does
 */
record Claim(String statement, String quantity, Estimate measured, double low, double high) {
    /** What the interval says: wholly in the range, wholly outside it, or neither. */
    enum Outcome {
        HOLDS("holds"),
        FAILS("does not hold"),
        UNSETTLED("not settled");

        private final String words;

        Outcome(String words) {
            this.words = words;
        }

        String words() {
            return words;
        }
    }

    static Claim atMost(String statement, String quantity, Estimate measured, double high) {
        return new Claim(statement, quantity, measured, Double.NEGATIVE_INFINITY, high);
    }

    /** A measurement that is exactly at the limit does not bear this claim out. */
    static Claim above(String statement, String quantity, Estimate measured, double limit) {
        return new Claim(statement, quantity, measured, Math.nextUp(limit), Double.POSITIVE_INFINITY);
    }

    /** Reads "about so many times" as within a factor of two. */
    static Claim about(String statement, String quantity, Estimate measured, double ratio) {
        return new Claim(statement, quantity, measured, ratio / 2, ratio * 2);
    }

    static Table table(List<Claim> claims) {
        Table table = new Table("The paper says", "Outcome", "Read as", "Measured (95% interval)").text(1, 2);
        for (Claim claim : claims) {
            table.row(claim.statement(), claim.outcome().words(), claim.reading(), claim.result())
                    .flagIf(claim.outcome() != Outcome.HOLDS, 1);
        }
        return table;
    }

    Outcome outcome() {
        if (measured.low() >= low && measured.high() <= high) {
            return Outcome.HOLDS;
        }
        return measured.high() < low || measured.low() > high ? Outcome.FAILS : Outcome.UNSETTLED;
    }

    String reading() {
        return quantity + ": " + range();
    }

    private String range() {
        if (Double.isInfinite(high)) {
            return "above " + limit(Math.nextDown(low));
        }
        return (Double.isInfinite(low) ? "at most " : limit(low) + " to ") + limit(high);
    }

    private static String limit(double value) {
        return new BigDecimal(Measurements.number(value)).stripTrailingZeros().toPlainString();
    }

    String result() {
        return Measurements.number(measured.value()) + " (" + Measurements.number(measured.low()) + " to "
                + Measurements.number(measured.high()) + ")";
    }
}
