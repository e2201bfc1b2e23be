/** {@code aee list}. */
@NullMarked
package io.aee.cli.internal.list;

import org.jspecify.annotations.NullMarked;
