#!/usr/bin/env bash
# Tries the launchers on a stand-in for the product: the build lock, a user's JVM flags, and the first call.
set -euo pipefail

scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
mkdir -p "$scratch"/{tools,aee-cli/src/main,aee-cli/target,aee-spark/target}
cp aee "$scratch"
cp -r aee-cli/src/dist "$scratch/aee-cli/src"
cp aee-spark/src/main/launch/java.options "$scratch/aee-spark/target"
cd "$scratch"
touch pom.xml aee-cli/pom.xml
unset AEE_JAVA_OPTS JAVA_TOOL_OPTIONS JDK_JAVA_OPTIONS _JAVA_OPTIONS
export REAL_SLEEP
REAL_SLEEP=$(command -v sleep)
PATH=$scratch/tools:$PATH
lock=.aee-build-lock

fail() {
    echo "launcher: $*" >&2
    exit 1
}

# tool NAME SCRIPT
tool() {
    printf '#!/bin/sh\n%s\n' "$2" >"tools/$1"
    chmod +x "tools/$1"
}

unbuilt() {
    rm -rf aee-cli/target/* builds
}

built_once() {
    [[ $(<builds) == build ]] || fail "$1: there was not exactly one build"
    [[ ! -e $lock ]] || fail "$1: the lock was left behind"
}

echo 'package io.aee.cli; class Main { public static void main(String[] args) { System.out.println("ran"); } }' >Main.java
javac -d classes Main.java
jar -c -f product.jar -e io.aee.cli.Main -C classes .

# The build lasts until the lock has been renewed twice, so that the other calls must wait.
tool mvn "echo build >>builds
for i in \$(seq 300); do
    if [ \"\$(cat $lock/*)\" -ge 2 ]; then exec cp product.jar aee-cli/target/aee.jar; fi
    \$REAL_SLEEP 0.1
done
exit 1"
for call in 1 2 3; do
    ./aee >"out-$call" 2>"err-$call" &
done
wait
[[ $(cat out-?) == $'ran\nran\nran' ]] || fail "of three calls at once, not all ran: $(cat err-?)"
built_once "three calls at once"

# From here on, time passes as fast as the launcher sleeps. Another node's process id means nothing on this one.
tool mvn "echo build >>builds; cp product.jar aee-cli/target/aee.jar"
elsewhere=$lock/other-node-99999999
unbuilt
mkdir $lock && echo 0 >$elsewhere
tool sleep "[ -f $elsewhere ] || exit 0
beat=\$(cat $elsewhere)
if [ \$beat -lt 100 ]; then echo \$((beat + 1)) >$elsewhere; else touch released; rm -r $lock; fi"
./aee >out 2>err
[[ -e released ]] || fail "the live lock of another node was broken"
grep -q 'waiting.*other-node' err || fail "the wait was silent"
built_once "after another node"

tool sleep :
for left in "$lock/other-node-$$" ""; do
    unbuilt
    mkdir $lock
    [[ -z $left ]] || echo 7 >"$left"
    timeout 60 ./aee >out 2>err || fail "the lock of a dead holder was not taken over"
    built_once "after a dead holder"
done

touch aee-spark/target/aee-spark.jar
for variable in AEE_JAVA_OPTS JAVA_TOOL_OPTIONS; do
    for argument in --quiet --spark; do
        [[ $(env $variable=-XX:MaxRAMPercentage=50 ./aee $argument 2>err) == ran ]] || fail "a right flag: $(<err)"
        for flag in -XX:MaxRamPercentage=50 -Xmz4g; do
            ! env $variable=$flag ./aee $argument >out 2>err || fail "$flag in $variable was ignored with $argument"
            grep -q Unrecognized err || fail "$flag in $variable was not named"
        done
    done
done

cp -r aee-cli/src/dist archive
cp product.jar archive/lib/aee.jar
archive/aee >out 2>err
grep -q 'a few seconds, once' err || fail "the archive's first call was silent"
archive/aee >out 2>err
[[ ! -s err ]] || fail "the archive's second call said $(<err)"
rm archive/lib/*.jsa
archive/aee --quiet >out 2>err
[[ ! -s err ]] || fail "a first call with --quiet said $(<err)"
echo "launcher: ok"
