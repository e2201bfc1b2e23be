/** The paper's algorithm: one level's chain, the history of the level above it, and the jump. Not public API. */
@NullMarked
package io.aee.core.internal.ladder;

import org.jspecify.annotations.NullMarked;
