/** DNA motifs: {@link io.aee.motif.MotifFinder} finds new ones, and {@link io.aee.motif.MotifScanner} the sites of known ones. */
@NullMarked
package io.aee.motif;

import org.jspecify.annotations.NullMarked;
