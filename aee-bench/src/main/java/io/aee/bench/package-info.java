/** Benchmarks, one package for each subcommand of {@code aee-bench/run}. Nothing here is public API. */
@NullMarked
package io.aee.bench;

import org.jspecify.annotations.NullMarked;
