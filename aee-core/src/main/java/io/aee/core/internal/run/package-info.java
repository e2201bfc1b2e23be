/**
 * The driver: it plans each block, has it run, records what it gave, and takes the warm-up's decisions. Not public API.
 */
@NullMarked
package io.aee.core.internal.run;

import org.jspecify.annotations.NullMarked;
