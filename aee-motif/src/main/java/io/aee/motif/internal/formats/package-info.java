/** The files that a search writes, for the MEME Suite, JASPAR tools and genome browsers. */
@NullMarked
package io.aee.motif.internal.formats;

import org.jspecify.annotations.NullMarked;
