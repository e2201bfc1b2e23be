/** What the driver keeps of finished blocks, in bounded memory and in a fixed order. Not public API. */
@NullMarked
package io.aee.core.internal.recorders;

import org.jspecify.annotations.NullMarked;
