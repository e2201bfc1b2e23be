/**
 * Moves and mode jumps for bits, categories, integers and vectors that mix them with real numbers. A state is seen as
 * <em>labels</em>, which take one of a few values, and <em>numbers</em>, which are free coordinates or wide integers.
 */
@NullMarked
package io.aee.mixture.internal.discrete;

import org.jspecify.annotations.NullMarked;
