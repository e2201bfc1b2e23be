/** Mixtures of Gaussian and Student pieces in free coordinates, and their fit to draws. Not public API. */
@NullMarked
package io.aee.kernels.internal.mixture;

import org.jspecify.annotations.NullMarked;
