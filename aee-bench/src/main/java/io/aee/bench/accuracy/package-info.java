/** {@code aee-bench/run accuracy}: errors and error bars on targets with known answers, beside baselines and peers. */
@NullMarked
package io.aee.bench.accuracy;

import org.jspecify.annotations.NullMarked;
