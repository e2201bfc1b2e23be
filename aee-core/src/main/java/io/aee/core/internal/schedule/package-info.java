/** Runs a block's tasks, on local threads or on a cluster. Not public API. */
@NullMarked
package io.aee.core.internal.schedule;

import org.jspecify.annotations.NullMarked;
