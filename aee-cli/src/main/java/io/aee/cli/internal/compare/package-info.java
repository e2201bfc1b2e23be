/** {@code aee compare}. */
@NullMarked
package io.aee.cli.internal.compare;

import org.jspecify.annotations.NullMarked;
