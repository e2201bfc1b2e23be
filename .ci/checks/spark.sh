#!/usr/bin/env bash
# Lints and tests aee-spark, and runs aee on a real standalone master with two workers, all on 127.0.0.1.
set -euo pipefail

maven() { mvn -B -Dquick -pl aee-spark -am "$@"; }

if [ "${1:-}" != --on-cluster ]; then
  rm -rf aee-spark/target/classes aee-spark/target/test-classes
  maven -q -Pspark,lint -DskipTests package
  STEERING=$(mktemp -d)
  export STEERING
  trap 'rm -rf "$STEERING"' EXIT
  SLOTS=2 aee-spark/with-cluster.sh bash "$0" --on-cluster
  exit
fi

work=$STEERING
steered=(aee-spark/src/test/resources/Steered.java --evaluations 40000)
running=
trap '[ -z "$running" ] || kill -KILL "$running"' EXIT

fail() {
  echo "spark: $1" >&2
  tail -n 30 "$work/log" >&2
  exit 1
}

# expect STATUS COMMAND...
expect() {
  local status=0
  "${@:2}" >"$work/log" 2>&1 || status=$?
  [ "$status" = "$1" ] || fail "'${*:2}' ended with status $status, not $1"
}

same_draws() {
  for replicate in 1 2 3 4; do
    cmp "$work/$1/draws-$replicate.csv" "$work/$2/draws-$replicate.csv" || fail "$1 and $2 differ"
  done
}

# Waits for a command to succeed, while the run in the background lasts.
await() {
  for _ in $(seq 3000); do
    "$@" && return
    kill -0 "$running" || break
    sleep 0.1
  done
  fail "waited in vain for '$*'"
}

finished_tasks() { cat "$SPARK_HOME"/worker-*/app-*/*/stderr 2>/dev/null | grep -c 'Finished task' || true; }

# Runs a command that must succeed, and must have had executors do its work.
on_executors() {
  local before
  before=$(finished_tasks)
  expect 0 "$@"
  [ "$(finished_tasks)" -gt $((before + 10)) ] || fail "'$*' did not use the executors"
}

start() {
  "$@" --checkpoint-every 0 >"$work/log" 2>&1 &
  running=$!
}

# Lets the run save once more, and stops it short of its end.
interrupt() {
  local status=0
  touch "$work/now"
  await test "$work/broken/checkpoint.bin" -nt "$work/now"
  kill -TERM "$running"
  wait "$running" || status=$?
  running=
  [ "$status" = 143 ] || fail "the interrupted run ended with status $status"
}

echo "spark: the library"
maven -Pspark test -Dtest='io.aee.spark.*Test' -Dsurefire.failIfNoSpecifiedTests=false | grep -E 'Tests run|ERROR'

echo "spark: a one-file model with data"
model=(sample examples/Lighthouse.java --data examples/flashes.csv --set distance=0.5 --seed 5 --evaluations 20000 --block-size 50)
expect 0 ./aee "${model[@]}" --out "$work/file-local"
on_executors ./aee "${model[@]}" --out "$work/file-spark" --spark "$SPARK_MASTER"
same_draws file-local file-spark
! grep -q platform-differs "$work/file-spark/summary.json" || fail "equal machines were told apart"

if [ "$(uname -m)" = x86_64 ]; then
  echo "spark: executors with other arithmetic"
  AEE_JAVA_OPTS=-XX:-UseLibmIntrinsic on_executors ./aee "${model[@]}" --out "$work/other" --spark "$SPARK_MASTER"
  grep -q platform-differs "$work/other/summary.json" || fail "no warning of the executors' arithmetic"
fi

echo "spark: a plugin JAR, by spark-submit"
aee_jar=aee-cli/target/launcher/aee.jar
jdk=${JAVA_HOME:+$JAVA_HOME/bin/}
"${jdk}javac" -proc:none -cp "$aee_jar" -d "$work/classes" examples/plugin/src/main/java/example/rankings/*.java
"${jdk}jar" cf "$work/plugin.jar" -C "$work/classes" . -C examples/plugin/src/main/resources .
model=(sample rankings --plugins "$work/plugin.jar" --evaluations 20000 --block-size 50)
expect 0 ./aee "${model[@]}" --out "$work/plugin-local"
# This class is what the script bin/spark-submit starts; Maven has the JARs alone.
on_executors "${jdk}java" -cp "$SPARK_HOME/jars/*" org.apache.spark.deploy.SparkSubmit --master "$SPARK_MASTER" \
  --class io.aee.cli.Main --jars aee-spark/target/aee-spark.jar "$aee_jar" "${model[@]}" --out "$work/plugin-spark"
same_draws plugin-local plugin-spark

echo "spark: a run that starts here, goes on there, loses an executor, and ends here"
expect 0 ./aee sample "${steered[@]}" --out "$work/whole"
touch "$work/slow"
start ./aee sample "${steered[@]}" --out "$work/broken"
interrupt
touch "$work/hang"
start ./aee resume "$work/broken" --spark "$SPARK_MASTER"
await test -s "$work/hanging"
executor=$(<"$work/hanging")
grep -qw "$(ps -o ppid= -p "$executor" | tr -d ' ')" <<<"$SPARK_WORKERS" || fail "$executor is not our executor"
kill -KILL "$executor"
interrupt
grep -q 'Lost executor' "$work/log" || fail "Spark did not notice the killed executor"
rm "$work/slow"
expect 0 ./aee resume "$work/broken"
same_draws whole broken

echo "spark: a model that fails on an executor"
touch "$work/fail"
expect 1 ./aee sample "${steered[@]}" --out "$work/failed" --spark "$SPARK_MASTER"
grep -q 'at Steered.logDensity' "$work/log" || fail "the model's own stack frames are missing"

echo "spark: an unreachable master"
expect 2 timeout 60 ./aee sample kzw20 --out "$work/unreachable" --spark spark://127.0.0.1:1
grep -q '^aee: cannot reach the Spark master' "$work/log" || fail "the master is not named"
[ ! -e "$work/unreachable" ] || fail "a folder was made for a run that never began"
echo "spark: ok"
