/** Finds the motifs that chains start from, chooses their widths, and says how significant they are. */
@NullMarked
package io.aee.motif.internal.discovery;

import org.jspecify.annotations.NullMarked;
