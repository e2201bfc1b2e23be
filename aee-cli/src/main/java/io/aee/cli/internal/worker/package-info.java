/** Evaluates a density in other processes, over the line protocol of docs/workers.md. */
@NullMarked
package io.aee.cli.internal.worker;

import org.jspecify.annotations.NullMarked;
