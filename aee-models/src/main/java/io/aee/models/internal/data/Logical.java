package io.aee.models.internal.data;

import java.util.Locale;
import java.util.Set;

/** TRUE and FALSE, as R, Python, spreadsheets and people write them. */
final class Logical {
    private static final Set<String> TRUE = Set.of("true", "t", "yes", "y", "wahr", "vrai", "verdadero");
    private static final Set<String> FALSE = Set.of("false", "f", "no", "n", "falsch", "faux", "falso");

    private Logical() {}

    /** Returns 1 or 0, or NaN for any other text. */
    static double parse(String text) {
        String word = text.toLowerCase(Locale.ROOT);
        return TRUE.contains(word) ? 1 : FALSE.contains(word) ? 0 : Double.NaN;
    }
}
