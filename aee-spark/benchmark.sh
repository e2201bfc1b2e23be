#!/usr/bin/env bash
# Builds the Spark benchmark, and runs it on a loopback cluster. See docs/clusters.md.
# Usage: benchmark.sh [-Devaluations=N] [-Dshort=true]
set -euo pipefail

cd "$(dirname "$0")/.."
mvn -B -q -Pspark -Dquick -DskipTests -pl aee-spark -am package dependency:build-classpath \
  -Dmdep.outputFile=target/test.classpath >&2
target=$PWD/aee-spark/target
# Five JVMs share this machine, and their optimising compilers and logs would take the cores that Spark's messages need.
quick="-XX:+UseSerialGC -XX:TieredStopAtLevel=1"
# shellcheck disable=SC2086 # Two flags.
SLOTS=8 exec aee-spark/with-cluster.sh "${JAVA_HOME:+$JAVA_HOME/bin/}java" "@$target/java.options" $quick -Xmx4g \
  "-Dspark.executor.extraJavaOptions=$quick" -Dspark.log.level=WARN -Dspark.executor.syncLogLevel.enabled=true "$@" \
  -cp "$target/test-classes:$target/classes:$(<"$target/test.classpath")" io.aee.spark.SparkBenchmark
