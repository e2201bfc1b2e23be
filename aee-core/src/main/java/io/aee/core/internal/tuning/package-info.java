/** The warm-up's choices: temperatures, shares of the budget, ε and the ring count. Not public API. */
@NullMarked
package io.aee.core.internal.tuning;

import org.jspecify.annotations.NullMarked;
