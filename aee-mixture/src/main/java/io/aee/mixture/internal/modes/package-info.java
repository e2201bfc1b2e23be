/** The mode jump: its atlas, the survey that draws it, and the moves that use it. Not public API. */
@NullMarked
package io.aee.mixture.internal.modes;

import org.jspecify.annotations.NullMarked;
