/** Turns Guice bindings into a sampler. Not public API. */
@NullMarked
package io.aee.core.internal.wiring;

import org.jspecify.annotations.NullMarked;
