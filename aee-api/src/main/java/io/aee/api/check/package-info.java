/** Checks that find mistakes in plugins. Start from {@link io.aee.api.check.Checks}. */
@NullMarked
package io.aee.api.check;

import org.jspecify.annotations.NullMarked;
