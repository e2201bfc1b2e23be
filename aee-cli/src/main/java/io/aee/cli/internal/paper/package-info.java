/** The command {@code aee paper}. */
@NullMarked
package io.aee.cli.internal.paper;

import org.jspecify.annotations.NullMarked;
