/** {@code aee sample}. */
@NullMarked
package io.aee.cli.internal.sample;

import org.jspecify.annotations.NullMarked;
