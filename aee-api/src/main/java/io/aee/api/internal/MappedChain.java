package io.aee.api.internal;

import io.aee.api.Chain;
import java.util.Optional;

/**
 * A chain of a run that maps the target's modes. The static methods take any chain, and treat another kind as having no map.
 *
 * @param <S> the type of state
 */
public interface MappedChain<S> extends Chain<S> {
    /** Returns the map of modes that the kernel's {@link Surveyor} has drawn, once there is one. */
    default Optional<Atlas<S>> atlas() {
        return Optional.empty();
    }

    /** Returns whether this level's reference is the {@linkplain Atlas#approximation atlas's approximation}. */
    default boolean towardsAtlas() {
        return false;
    }

    /**
     * Reports a pool of importance sampling: the current state and draws from the atlas's approximation, {@code size} in
     * all, with the log of their mean weight, target over approximation. The cold level's pools give the evidence.
     */
    default void pooled(int size, double logMeanWeight) {}

    /** Returns any chain's {@link #atlas}. */
    static <S> Optional<Atlas<S>> atlasOf(Chain<S> chain) {
        return chain instanceof MappedChain<S> mapped ? mapped.atlas() : Optional.empty();
    }

    /** Returns whether any chain is tempered {@linkplain #towardsAtlas towards the atlas}. */
    static boolean isTowardsAtlas(Chain<?> chain) {
        return chain instanceof MappedChain<?> mapped && mapped.towardsAtlas();
    }

    /** Reports a {@linkplain #pooled pool} to any chain. */
    static void reportPool(Chain<?> chain, int size, double logMeanWeight) {
        if (chain instanceof MappedChain<?> mapped) {
            mapped.pooled(size, logMeanWeight);
        }
    }
}
