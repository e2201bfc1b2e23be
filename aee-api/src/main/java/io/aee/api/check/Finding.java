package io.aee.api.check;

import java.util.Locale;

/**
 * The outcome of one check.
 *
 * @param check the check's name, such as {@code invariance}
 * @param status how it came out
 * @param detail one line on what was tried, or on what is wrong and what to do
 */
public record Finding(String check, Status status, String detail) {
    /** How a check came out. */
    public enum Status {
        /** Nothing wrong was found. */
        PASSED,
        /** Something is wrong. */
        FAILED,
        /** The check applies, but could not be carried out. */
        UNDECIDED
    }

    @Override
    public String toString() {
        String word = status == Status.PASSED ? "passed" : status.name();
        return String.format(Locale.ROOT, "%-9s  %-13s  %s", word, check, detail);
    }
}
