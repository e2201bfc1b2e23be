/** The command {@code aee report}. */
@NullMarked
package io.aee.cli.internal.report;

import org.jspecify.annotations.NullMarked;
