/** Benchmarks of targets with many dimensions. */
@NullMarked
package io.aee.bench.gradients;

import org.jspecify.annotations.NullMarked;
