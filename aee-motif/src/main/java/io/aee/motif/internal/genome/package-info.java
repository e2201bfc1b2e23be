/** From a peak file and a genome to sequences and their controls. */
@NullMarked
package io.aee.motif.internal.genome;

import org.jspecify.annotations.NullMarked;
