/** Evaluates a density in other processes, over the line protocol of docs/workers.md. */
@NullMarked
package io.aee.models.worker;

import org.jspecify.annotations.NullMarked;
