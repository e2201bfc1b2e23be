/**
 * Finds a continuous target's modes by multi-start optimisation, measures their shapes, and tells them apart. Not
 * public API.
 */
@NullMarked
package io.aee.mixture.internal.search;

import org.jspecify.annotations.NullMarked;
