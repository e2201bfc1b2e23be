package io.aee.api;

import java.util.random.RandomGenerator;

/**
 * A normalised distribution that can be drawn from exactly: a prior, or the uniform distribution on a box. It must be
 * positive wherever the target is.
 *
 * @param <S> the type of state
 */
public interface Reference<S> {
    /** Returns an independent draw. */
    S draw(RandomGenerator random);

    /** Returns the logarithm of the normalised density. */
    double logDensity(S state);
}
