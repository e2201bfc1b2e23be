/** What the kernels share. Nothing here is public API. */
@NullMarked
package io.aee.kernels.internal;

import org.jspecify.annotations.NullMarked;
