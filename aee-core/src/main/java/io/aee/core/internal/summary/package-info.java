/** Turns a run's recorders into estimates, intervals and a verdict. Not public API. */
@NullMarked
package io.aee.core.internal.summary;

import org.jspecify.annotations.NullMarked;
