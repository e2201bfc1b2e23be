/** {@code aee check}. The checks themselves are in {@link io.aee.api.check}. */
@NullMarked
package io.aee.cli.internal.check;

import org.jspecify.annotations.NullMarked;
