/** The sampler as a library. Start from {@link io.aee.core.AeeModule}. */
@NullMarked
package io.aee.core;

import org.jspecify.annotations.NullMarked;
