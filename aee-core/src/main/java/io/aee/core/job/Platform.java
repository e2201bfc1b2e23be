package io.aee.core.job;

import io.aee.api.Warning;
import java.util.Arrays;
import java.util.Optional;

/**
 * The machine that computes. Identical draws need identical arithmetic, and {@link Math}'s functions may differ in the
 * last bit between processors and JDKs.
 *
 * @param description the JDK and the kind of processor, for people
 * @param arithmetic a hash of what those functions return, which is what is compared
 */
public record Platform(String description, String arithmetic) {
    /** Two implementations of a function differ at one argument in a hundred, or more often. */
    private static final int ARGUMENTS = 1000;

    private static final Platform CURRENT = new Platform(
            System.getProperty("java.vendor") + " " + System.getProperty("java.version") + " on "
                    + System.getProperty("os.arch"),
            hashOfArithmetic());

    /** Returns this machine. */
    public static Platform current() {
        return CURRENT;
    }

    /** Returns a warning if this platform computes otherwise than the current one. {@code who} begins its sentence. */
    public Optional<Warning> difference(String who) {
        return arithmetic.equals(CURRENT.arithmetic)
                ? Optional.empty()
                : Optional.of(new Warning(
                        "platform-differs",
                        who + " " + description + ", whose arithmetic differs in the last bits from this machine's ("
                                + CURRENT.description
                                + "). The results hold, but the same seed will not give the same draws again.",
                        false));
    }

    private static String hashOfArithmetic() {
        long hash = 0;
        for (int i = 1; i <= ARGUMENTS; i++) {
            double x = 7.0 * i / ARGUMENTS;
            double[] values = {
                Math.exp(-x), Math.log(x), Math.log10(x), Math.log1p(x), Math.expm1(x), Math.pow(x, 1 - x),
                        Math.cbrt(x),
                Math.sin(x), Math.cos(x), Math.tan(x), Math.atan2(x, 1), Math.sinh(x), Math.cosh(x), Math.tanh(x)
            };
            hash = 31 * hash + Arrays.hashCode(values);
        }
        return Long.toHexString(hash);
    }
}
