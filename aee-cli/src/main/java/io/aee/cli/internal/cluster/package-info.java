/** The command line's side of {@code --spark}. Spark itself is in aee-spark, which is on the class path only then. */
@NullMarked
package io.aee.cli.internal.cluster;

import org.jspecify.annotations.NullMarked;
