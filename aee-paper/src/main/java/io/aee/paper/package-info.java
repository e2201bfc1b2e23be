/**
 * {@code aee paper}: the paper's experiments, one class each, run through the library under the paper's preset. Each
 * turns the paper's words into {@link io.aee.paper.Claim}s, which the measurements then decide.
 */
@NullMarked
package io.aee.paper;

import org.jspecify.annotations.NullMarked;
