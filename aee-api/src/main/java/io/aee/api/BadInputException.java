package io.aee.api;

import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import java.util.TreeSet;
import java.util.stream.IntStream;

/** A mistake of the user's. The message is one line that names the cause; the command line exits with status 2. */
public class BadInputException extends IllegalArgumentException {
    private static final long serialVersionUID = 1;

    /** Reports a mistake. */
    public BadInputException(String message) {
        super(message);
    }

    /** Reports a mistake that another exception revealed. */
    public BadInputException(String message, Throwable cause) {
        super(message, cause);
    }

    /** Reports that {@code given} is not among the {@code known} names of some {@code kind}, and offers the nearest. */
    public static BadInputException unknown(String kind, String given, Collection<String> known) {
        String hint = known.stream()
                .min(Comparator.comparingInt((String name) -> distance(given, name))
                        .thenComparing(name -> name))
                .map(nearest -> "did you mean '" + nearest + "'? Known: " + String.join(", ", new TreeSet<>(known)))
                .orElse("there are none");
        return new BadInputException("unknown " + kind + " '" + given + "'; " + hint);
    }

    /** Levenshtein distance, except that an abbreviation counts as a single slip. */
    private static int distance(String given, String known) {
        String typed = given.toLowerCase(Locale.ROOT);
        String name = known.toLowerCase(Locale.ROOT);
        if (typed.length() > 2 && typed.length() < name.length() && name.contains(typed)) {
            return 1;
        }
        int[] row = IntStream.rangeClosed(0, name.length()).toArray();
        for (int i = 0; i < typed.length(); i++) {
            int diagonal = row[0]++;
            for (int j = 1; j < row.length; j++) {
                int replace = diagonal + (typed.charAt(i) == name.charAt(j - 1) ? 0 : 1);
                diagonal = row[j];
                row[j] = Math.min(replace, 1 + Math.min(row[j], row[j - 1]));
            }
        }
        return row[name.length()];
    }
}
