/** Hamiltonian Monte Carlo, and the way to a target's gradient. */
@NullMarked
package io.aee.kernels.internal.gradient;

import org.jspecify.annotations.NullMarked;
