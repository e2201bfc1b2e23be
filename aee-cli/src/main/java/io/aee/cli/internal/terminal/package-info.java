/** What the terminal shows: tables, numbers, a run's results and the progress bar. */
@NullMarked
package io.aee.cli.internal.terminal;

import org.jspecify.annotations.NullMarked;
