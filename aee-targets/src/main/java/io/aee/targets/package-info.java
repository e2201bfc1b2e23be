/** Benchmark targets whose answers are known, and models of data. None tells the sampler where its modes are. */
@NullMarked
package io.aee.targets;

import org.jspecify.annotations.NullMarked;
