/** The whole search: it finds each motif, samples its sites on the engine, and sums up the draws. */
@NullMarked
package io.aee.motif.internal.search;

import org.jspecify.annotations.NullMarked;
