package io.aee.core.internal.parallel;

import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * What evaluating one state gave.
 *
 * @param logDensity the log density, unless it failed
 * @param failure what the target threw, if anything
 */
public record Outcome(double logDensity, @Nullable Throwable failure) {
    /** Evaluates a state, and catches what a model may throw. */
    public static <S> Outcome of(ToDoubleFunction<S> logDensity, S state) {
        try {
            return new Outcome(logDensity.applyAsDouble(state), null);
        } catch (RuntimeException | StackOverflowError | AssertionError | LinkageError e) {
            return new Outcome(Double.NaN, e);
        }
    }
}
