/** A whole analysis: from the files that the user names, through the search, to what is reported. */
@NullMarked
package io.aee.motif.internal.analysis;

import org.jspecify.annotations.NullMarked;
