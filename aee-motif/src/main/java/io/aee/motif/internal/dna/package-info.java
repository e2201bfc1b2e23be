/** DNA sequences: how they are read, held, masked and shuffled. */
@NullMarked
package io.aee.motif.internal.dna;

import org.jspecify.annotations.NullMarked;
