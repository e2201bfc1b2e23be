/** Shares evaluations among threads, batch methods and machines. Nothing here changes a draw. */
@NullMarked
package io.aee.core.internal.parallel;

import org.jspecify.annotations.NullMarked;
