/** The mode jump: its atlas, the survey that draws it, and the moves that use it. Not public API. */
@NullMarked
package io.aee.kernels.internal.modes;

import org.jspecify.annotations.NullMarked;
