/** The motif benchmarks: accuracy on known answers, false alarms, speed beside ELPH, and growth with the data. */
@NullMarked
package io.aee.bench.motif;

import org.jspecify.annotations.NullMarked;
