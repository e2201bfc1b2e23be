/** Local kernels that move a motif's sites. Each leaves every level's distribution exactly invariant. */
@NullMarked
package io.aee.motif.internal.kernels;

import org.jspecify.annotations.NullMarked;
