/**
 * The parts of a run's folder, for a module that keeps work of its own in one, as the motif search does, or that reads
 * one, as the report does. To keep a plain run, {@link io.aee.core.RunFolder} is enough.
 */
@NullMarked
package io.aee.core.job;

import org.jspecify.annotations.NullMarked;
