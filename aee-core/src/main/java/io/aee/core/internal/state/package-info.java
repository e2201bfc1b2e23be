/** Small pieces of a run's state that can be saved exactly. Not public API. */
@NullMarked
package io.aee.core.internal.state;

import org.jspecify.annotations.NullMarked;
