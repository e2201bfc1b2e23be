/** The walk over bits, categories and integers, and its view of a state as labels and numbers. */
@NullMarked
package io.aee.kernels.internal.walk;

import org.jspecify.annotations.NullMarked;
