#!/usr/bin/env bash
# Uses aee as it is handed out: the runnable JAR, the archives, a clone, and the installed libraries.
# The JDKs in AEE_OTHER_JDKS, a list of their folders with colons between them, are tried besides the default one.
set -euo pipefail

root=$PWD
version=$(java -jar aee-cli/target/aee.jar --version | cut -d' ' -f2)
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
work="$scratch/a folder with spaces"
mkdir -p "$work/elsewhere"
cd "$work/elsewhere"

fail() {
    echo "release: $*" >&2
    exit 1
}

awk 'BEGIN {
    srand(1)
    for (s = 1; s <= 30; s++) {
        print ">s" s
        for (i = 0; i < 60; i++) printf "%s", (i == s ? "TTGACGTCATGC" : substr("ACGT", 1 + int(4 * rand()), 1))
        print ""
    }
}' >'my peaks.fa'

# Runs both commands. Under --quiet, anything on standard error is a warning of the JVM's or of a library's.
try() {
    rm -rf runs
    "$@" sample normal-mixture --data "$root/examples/galaxies.csv" --evaluations 2e4 --quiet >out 2>err
    "$@" motif 'my peaks.fa' --width 12 --quiet --out 'runs/my motif' >>out 2>>err
    [[ ! -s err ]] || fail "$* wrote to standard error: $(<err)"
    [[ -s runs/normal-mixture-1/report.html && -s 'runs/my motif/sites.bed' ]] || fail "$* left out a file"
    grep -qE 'TTGACGTCATGC|GCATGACGTCAA' out || fail "$* did not find the motif"
}

check_archives() {
    tar -xzf "$root/aee-cli/target/aee-$version.tar.gz" -C "$work"
    local home="$work/aee-$version" jdk jdks
    mkdir zip
    (cd zip && jar -xf "$root/aee-cli/target/aee-$version.zip")
    diff -r "zip/aee-$version" "$home"
    grep -q $'\r$' "$home/bin/aee.cmd" || fail "aee.cmd lacks Windows' line ends"

    ln -s "$home/bin/aee" linked
    try ./linked
    [[ $(cd "$home" && ./aee --version) == "aee $version" ]] || fail "the archive lacks the ./aee of its docs"
    try java -jar "$home/lib/aee.jar"
    IFS=: read -ra jdks <<<"${AEE_OTHER_JDKS:-}"
    for jdk in "${jdks[@]}"; do
        try env JAVA_HOME="$jdk" "$home/bin/aee"
        try "$jdk/bin/java" -jar "$home/lib/aee.jar"
    done
    tar -xzf "$root/aee-cli/target/aee-$version.tar.gz" -C "$scratch"
    AEE_JAVA_OPTS=-Xlog:class+load "$scratch/aee-$version/bin/aee" --help >out
    grep -q 'io.aee.cli.Main source: shared objects file' out || fail "the class archive is not used"

    # shellcheck disable=SC2016 # The inner shell expands these.
    bash -c 'source "$1"; COMP_WORDS=(aee sample --evalu); COMP_CWORD=2; COMP_LINE="${COMP_WORDS[*]}"
        _complete_aee; [[ ${COMPREPLY[*]} == --evaluations ]]' bash "$home/completion/aee.bash" ||
        fail "completion does not complete --evaluations"
}

check_clone() {
    git clone -q "file://$root" "$work/clone"
    ln -s ../clone/aee cloned
    ./cloned --version 2>err
    grep -q building err || fail "a fresh clone was not built"
    try ./cloned
    sed -i 's/Try:  aee/Changed: aee/' "$work/clone/aee-cli/src/main/java/io/aee/cli/internal/shell/Shell.java"
    AEE_JAVA_OPTS=-Xshare:auto ./cloned --help >out
    grep -q 'Changed: aee' out || fail "a changed source was not rebuilt"
}

check_libraries() {
    cp -r "$root/.ci/checks/outside-project" "$work/outside"
    cd "$work/outside"
    local mvn=(mvn -B -q "-Daee.version=$version") kind module
    "${mvn[@]}" compile dependency:copy-dependencies
    java --module-path target/classes:target/dependency --add-modules ALL-MODULE-PATH -m outside/outside.Main run >out
    [[ $(<out) == 'modes: 2' && -s run/draws-4.csv ]] || fail "the outside project printed $(<out)"
    for kind in sources javadoc; do
        "${mvn[@]}" dependency:copy-dependencies -DincludeGroupIds=io.aee -Dclassifier=$kind -DoutputDirectory=$kind
        for module in api core kernels mixture rings targets; do
            jar -tf "$kind/aee-$module-$version-$kind.jar" >out
            grep -q "^io/aee/$module/[A-Z]" out || fail "aee-$module has an empty $kind JAR"
            [[ $kind == sources ]] || ! grep -q /internal/ out || fail "aee-$module's Javadoc shows internal packages"
        done
    done
}

check_archives
check_clone
check_libraries
"$root/aee-bench/run" startup --rounds 1 | grep -F '| tiny run |'
"$root/aee-bench/run" checkpoint --seconds 2 | grep -F needle
