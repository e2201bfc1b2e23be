/** The default kernels, which search for the modes, fit a mixture to their mass and propose from it. */
@NullMarked
package io.aee.mixture;

import org.jspecify.annotations.NullMarked;
