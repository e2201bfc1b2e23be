#!/usr/bin/env bash
# Builds the Spark benchmark, and runs it on a loopback cluster. See docs/clusters.md.
# Usage: benchmark.sh [-Devaluations=N] [-Dshort=true]
set -euo pipefail

cd "$(dirname "$0")/.."
mvn -B -q -Pspark -Dquick -DskipTests -pl aee-spark -am package dependency:build-classpath \
  -Dmdep.outputFile=target/test.classpath >&2
target=$PWD/aee-spark/target
SLOTS=8 exec aee-spark/with-cluster.sh "${JAVA_HOME:+$JAVA_HOME/bin/}java" "@$target/java.options" -XX:+UseSerialGC -Xmx4g "$@" \
  -cp "$target/test-classes:$target/classes:$(<"$target/test.classpath")" io.aee.spark.SparkBenchmark
