/** The evidence for one version of a motif, from a tempering ladder that the engine runs. */
@NullMarked
package io.aee.motif.internal.evidence;

import org.jspecify.annotations.NullMarked;
