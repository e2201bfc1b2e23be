/** What DNA looks like where there is no motif. */
@NullMarked
package io.aee.motif.internal.background;

import org.jspecify.annotations.NullMarked;
