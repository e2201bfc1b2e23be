/** Motifs from a database: reading them, comparing with them, and scanning for their sites. */
@NullMarked
package io.aee.motif.internal.known;

import org.jspecify.annotations.NullMarked;
