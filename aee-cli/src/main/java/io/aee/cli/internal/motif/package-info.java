/** {@code aee motif}. */
@NullMarked
package io.aee.cli.internal.motif;

import org.jspecify.annotations.NullMarked;
