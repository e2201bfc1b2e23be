#!/usr/bin/env bash
# Runs a command beside a real standalone Spark cluster on 127.0.0.1: a master and two workers of $SLOTS cores (or one) each, started
# from Maven's artifacts and stopped afterwards. They have none of aee's code. Build first: mvn -Pspark package
#
# The command is given SPARK_MASTER (the URL), SPARK_HOME (with jars/ and the logs) and SPARK_WORKERS (process ids).
set -euo pipefail

target=$(cd "$(dirname "$0")" && pwd)/target
java=${JAVA_HOME:+$JAVA_HOME/bin/}java
if [ $# -eq 0 ] || [ ! -d "$target/jars" ]; then
  echo "usage: mvn -Pspark package, and then $0 COMMAND [ARGUMENT]..." >&2
  exit 2
fi

SPARK_HOME=$(mktemp -d)
export SPARK_HOME SPARK_LOCAL_IP=127.0.0.1 SPARK_LOCAL_HOSTNAME=127.0.0.1 SPARK_SCALA_VERSION=2.13
export SPARK_LOCAL_DIRS=$SPARK_HOME/scratch
mkdir "$SPARK_HOME/jars"
ln -s "$target"/jars/*.jar "$target"/cluster-jars/*.jar "$SPARK_HOME/jars"

daemons=()
stop() {
  # A worker ends its executors before it exits.
  kill "${daemons[@]}" 2>/dev/null || true
  wait
  rm -rf "$SPARK_HOME"
}
trap stop EXIT

# start LOG CLASS [ARGUMENT]...
start() {
  "$java" -Xmx512m -XX:+UseSerialGC -XX:TieredStopAtLevel=1 -Dspark.master.rest.enabled=false -cp "$SPARK_HOME/jars/*" \
    "org.apache.spark.deploy.$2" --host 127.0.0.1 --port 0 --webui-port 0 "${@:3}" >"$SPARK_HOME/$1.log" 2>&1 &
  daemons+=($!)
}

# await LOG TEXT
await() {
  for _ in $(seq 600); do
    grep -qs "$2" "$SPARK_HOME/$1.log" && return
    kill -0 "${daemons[@]}" 2>/dev/null || break
    sleep 0.2
  done
  echo "Spark's $1 did not start:" >&2
  tail -n 20 "$SPARK_HOME/$1.log" >&2
  exit 1
}

start master master.Master
await master 'New state: ALIVE'
SPARK_MASTER=$(grep -o -m 1 'spark://127.0.0.1:[0-9]*' "$SPARK_HOME/master.log")
for worker in worker-1 worker-2; do
  start "$worker" worker.Worker --cores "${SLOTS:-1}" --memory 2g --work-dir "$SPARK_HOME/$worker" "$SPARK_MASTER"
done
for worker in worker-1 worker-2; do
  await "$worker" 'Successfully registered with master'
done

SPARK_MASTER=$SPARK_MASTER SPARK_WORKERS="${daemons[*]:1}" "$@"
