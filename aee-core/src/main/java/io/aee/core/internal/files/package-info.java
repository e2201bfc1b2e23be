/** The files that a result is written to. */
@NullMarked
package io.aee.core.internal.files;

import org.jspecify.annotations.NullMarked;
