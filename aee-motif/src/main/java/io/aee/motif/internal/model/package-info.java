/** The posterior distribution of a motif's sites, with the motif's matrix and the rate of sites integrated out. */
@NullMarked
package io.aee.motif.internal.model;

import org.jspecify.annotations.NullMarked;
