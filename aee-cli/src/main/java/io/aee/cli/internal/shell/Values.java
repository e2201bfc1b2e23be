package io.aee.cli.internal.shell;

import io.aee.api.BadInputException;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;

/** Reads the values of options as people type them. */
final class Values {
    private static final String TIME_UNITS = "smhd";
    private static final int[] SECONDS_IN_UNIT = {1, 60, 3600, 86_400};

    private Values() {}

    /** Accepts 1000000, 1e6 and 1_000_000. */
    static long whole(String text) {
        try {
            return new BigDecimal(text.strip().replace("_", "")).longValueExact();
        } catch (NumberFormatException | ArithmeticException e) {
            throw new BadInputException(
                    "'" + text + "' is not a whole number, such as 1000 or 1e6, of up to 18 digits", e);
        }
    }

    static int smallWhole(String text) {
        long value = whole(text);
        if (value != (int) value) {
            throw new BadInputException(text + " is out of range");
        }
        return (int) value;
    }

    /** Accepts decimal numbers and inf, but not NaN or Java's suffixes. */
    static double real(String text) {
        try {
            return switch (text.strip().toLowerCase(Locale.ROOT)) {
                case "inf", "+inf", "infinity" -> Double.POSITIVE_INFINITY;
                case "-inf", "-infinity" -> Double.NEGATIVE_INFINITY;
                default -> new BigDecimal(text.strip()).doubleValue();
            };
        } catch (NumberFormatException e) {
            throw new BadInputException("'" + text + "' is not a number, such as 0.1 or 2e-3", e);
        }
    }

    /** Accepts seconds, or a number followed by s, m, h or d. */
    static Duration time(String text) {
        String typed = text.strip();
        int unit = typed.isEmpty() ? -1 : TIME_UNITS.indexOf(typed.charAt(typed.length() - 1));
        try {
            double amount = new BigDecimal(
                            unit < 0
                                    ? typed
                                    : typed.substring(0, typed.length() - 1).strip())
                    .doubleValue();
            if (amount < 0) {
                throw new BadInputException("a time must not be negative, unlike " + text);
            }
            return Duration.ofNanos((long) (amount * SECONDS_IN_UNIT[Math.max(0, unit)] * 1e9));
        } catch (NumberFormatException e) {
            throw new BadInputException("'" + text + "' is not a time, such as 90, 90s, 5m or 2h", e);
        }
    }

    static <E extends Enum<E>> E choice(String kind, E[] choices, String text) {
        Map<String, E> byName = new HashMap<>();
        for (E choice : choices) {
            byName.put(choice.name().toLowerCase(Locale.ROOT), choice);
        }
        E chosen = byName.get(text.toLowerCase(Locale.ROOT));
        if (chosen == null) {
            throw BadInputException.unknown(kind, text, byName.keySet());
        }
        return chosen;
    }
}
