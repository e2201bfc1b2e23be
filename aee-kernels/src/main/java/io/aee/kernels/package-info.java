/** The built-in local kernels. */
@NullMarked
package io.aee.kernels;

import org.jspecify.annotations.NullMarked;
