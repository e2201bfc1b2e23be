/** A run's folder: its results, its checkpoints, and the loop that keeps both up to date. Not for outside use. */
@NullMarked
package io.aee.core.internal.files;

import org.jspecify.annotations.NullMarked;
