/** Accuracy and honesty on posteriors from the literature, and on random targets with exact draws. */
@NullMarked
package io.aee.bench.posteriors;

import org.jspecify.annotations.NullMarked;
