/** What the search, the fit and the moves share. Nothing here is public API. */
@NullMarked
package io.aee.mixture.internal;

import org.jspecify.annotations.NullMarked;
