/** {@code aee-bench/run speed}: the sampler's cost for each evaluation, and how it scales. */
@NullMarked
package io.aee.bench.speed;

import org.jspecify.annotations.NullMarked;
