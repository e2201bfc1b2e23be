/** Reads the tables behind {@code --data} as people save them, or names the line that stands in the way. */
@NullMarked
package io.aee.models.internal.data;

import org.jspecify.annotations.NullMarked;
