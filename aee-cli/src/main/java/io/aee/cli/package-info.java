/** The command line. Only {@link io.aee.cli.Main} is for outside use. */
@NullMarked
package io.aee.cli;

import org.jspecify.annotations.NullMarked;
