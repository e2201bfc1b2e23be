/**
 * The movers of the continuous local kernels, and the tuning that they share: a {@link
 * io.aee.kernels.internal.local.Proposal} is a step size times a shape.
 */
@NullMarked
package io.aee.kernels.internal.local;

import org.jspecify.annotations.NullMarked;
