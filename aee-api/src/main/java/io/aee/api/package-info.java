/**
 * The four kinds of plugin ({@link io.aee.api.Target}, {@link io.aee.api.LocalKernel}, {@link io.aee.api.RingStrategy}
 * and {@link io.aee.api.SelectionFunction}) and the types they need.
 *
 * <p>The method is that of Schreck, Fort and Moulines, "Adaptive Equi-Energy Sampler: Convergence and Illustration",
 * called "the paper" throughout.
 */
@NullMarked
package io.aee.api;

import org.jspecify.annotations.NullMarked;
