/** Runs the sampler's blocks as Apache Spark tasks. Bind a {@link io.aee.spark.SparkCluster}. */
@NullMarked
package io.aee.spark;

import org.jspecify.annotations.NullMarked;
