/** Mixtures of Gaussian and Student components in free coordinates, and their fit to draws. Not public API. */
@NullMarked
package io.aee.mixture.internal.mixture;

import org.jspecify.annotations.NullMarked;
