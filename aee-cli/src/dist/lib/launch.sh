# shellcheck shell=sh
# Starts the JVM, for the clone, the archive and the Python package. Usage: launch JAR SPARK_FOLDER [ARGUMENT]...
# If aee_installed is set, the JAR's folder belongs to a package manager, and nothing is written there.

# has_flag FLAG [ARGUMENT]...
has_flag() {
    aee_flag=$1
    shift
    for aee_argument; do
        case $aee_argument in "$aee_flag" | "$aee_flag"=*) return 0 ;; esac
    done
    return 1
}

wants_spark() {
    has_flag --spark "$@"
}

find_java() {
    if ! aee_java=$(command -v "${JAVA_HOME:+$JAVA_HOME/bin/}java") || [ ! -x "$aee_java" ]; then
        echo "aee: found no java${JAVA_HOME:+ in $JAVA_HOME/bin}: install a JDK, 17 or later, or set JAVA_HOME" >&2
        exit 1
    fi
}

# Sets aee_flags. Those of AEE_JAVA_OPTS come later, and so win.
choose_flags() {
    aee_given=${AEE_JAVA_OPTS:-}${JAVA_TOOL_OPTIONS:+ $JAVA_TOOL_OPTIONS}
    aee_given=$aee_given${JDK_JAVA_OPTIONS:+ $JDK_JAVA_OPTIONS}${_JAVA_OPTIONS:+ $_JAVA_OPTIONS}
    aee_flags="-XX:-UsePerfData -Xlog:disable"
    # A JVM that lacks one of the flags below should still run. But the switch holds for all flags, wherever they stand,
    # and a mistyped one of the user's must be refused.
    if [ -z "$aee_given" ]; then
        aee_flags="$aee_flags -XX:+IgnoreUnrecognizedVMOptions"
    fi
    aee_flags="$aee_flags -XX:+UnlockDiagnosticVMOptions -XX:ArchiveRelocationMode=0"
    # Optimising a method costs about as much as a million calls gain by it, so it waits for them: 200 times the JVM's
    # own thresholds. That spares a short run most of its compiling, and a long run gets the same code a little later.
    aee_flags="$aee_flags -XX:Tier4InvocationThreshold=1000000 -XX:Tier4MinInvocationThreshold=120000"
    aee_flags="$aee_flags -XX:Tier4CompileThreshold=3000000 -XX:Tier4BackEdgeThreshold=8000000"
    # A third of a short run's time goes to the quick compiler, which is quicker still if it inlines only small methods.
    aee_flags="$aee_flags -XX:C1MaxInlineSize=12"
    # G1's barriers slow every step, and its short pauses are of no use here. The JVM refuses a second collector.
    case $aee_given in
        *-XX:+Use*GC*) ;;
        *)
            if [ "$(getconf _NPROCESSORS_ONLN 2>/dev/null || echo 1)" -gt 4 ]; then
                aee_flags="$aee_flags -XX:+UseParallelGC"
            else
                aee_flags="$aee_flags -XX:+UseSerialGC"
            fi
            ;;
    esac
    aee_pages=/sys/kernel/mm/transparent_hugepage/enabled
    if [ -r $aee_pages ] && read -r aee_pages <$aee_pages && [ "$aee_pages" = 'always [madvise] never' ]; then
        aee_flags="$aee_flags -XX:+UseTransparentHugePages"
    fi
    if [ -t 2 ] && [ "${TERM:-}" != dumb ]; then
        aee_flags="$aee_flags -Daee.terminal=true"
    else
        aee_flags="$aee_flags -Daee.terminal=false"
    fi
}

# Rehearses the commands, and archives the classes that they load. Runs in a subshell.
make_class_archive() (
    work=$aee_classes.$$
    trap 'rm -rf "$work"' EXIT
    trap 'rm -f "$aee_classes"; exit 130' INT TERM HUP
    unset JAVA_TOOL_OPTIONS JDK_JAVA_OPTIONS _JAVA_OPTIONS
    set -- -XX:+UseSerialGC -XX:-UsePerfData -XX:ErrorFile="$work/crash" -XX:-CreateCoredumpOnCrash -cp "$aee_jar"
    mkdir "$work" &&
        "$aee_java" "$@" -XX:TieredStopAtLevel=1 -XX:DumpLoadedClassList="$work/loaded" io.aee.cli.Rehearsal "$work" &&
        # JDK 17 crashes on a lambda whose interface is as old a class file as picocli's.
        grep -v '^@lambda-proxy.*picocli' "$work/loaded" >"$work/list" &&
        "$aee_java" "$@" -Xshare:dump -XX:SharedClassListFile="$work/list" -XX:SharedArchiveFile="$work/archive" &&
        mv -f "$work/archive" "$aee_classes"
)

# Sets aee_classes to the class-data archive for this JDK and JAR, which the first call makes. aee also runs without
# one, only more slowly: an empty file says that another call is making it, or that it cannot be made.
# JDK 17 archives only its own classes if the JAR's path has a space. AEE_JAVA_OPTS=-Xshare:auto does without an archive.
find_class_archive() {
    case ${AEE_JAVA_OPTS:-} in *-Xshare:*) return 1 ;; esac
    aee_cache=${aee_jar%/*}
    if [ ! -w "$aee_cache" ] || [ -n "${aee_installed:-}" ]; then
        aee_cache=${XDG_CACHE_HOME:-${HOME:-}/.cache}/aee
    fi
    # shellcheck disable=SC2012 # Only a fingerprint of the two files is wanted.
    aee_key=$(LC_ALL=C TZ=UTC0 ls -lLn "$aee_java" "$aee_jar" | cksum)
    aee_classes=$aee_cache/classes-${aee_key%% *}.jsa
    if [ ! -e "$aee_classes" ] && (mkdir -p "$aee_cache" && set -C && true >"$aee_classes") 2>/dev/null; then
        if ! has_flag --quiet "$@" || [ -t 2 ]; then
            echo "aee: taking a few seconds, once, to make later starts faster" >&2
        fi
        make_class_archive >/dev/null 2>&1 </dev/null || true
    fi
    [ -s "$aee_classes" ]
}

launch() {
    aee_jar=$1
    aee_spark=$2
    shift 2
    # In a locale of ASCII alone, Java cannot open a file with an accent in its name.
    if [ "$(locale charmap 2>/dev/null)" = ANSI_X3.4-1968 ]; then
        export LC_ALL=C.UTF-8
    fi
    find_java
    choose_flags
    if wants_spark "$@"; then
        set -- -cp "$aee_jar:$aee_spark/aee-spark.jar:$aee_spark/jars/*" io.aee.cli.Main "$@"
        if [ -f "$aee_spark/java.options" ]; then
            set -- "@$aee_spark/java.options" "$@"
        fi
    elif find_class_archive "$@"; then
        set -- -XX:SharedArchiveFile="$aee_classes" -jar "$aee_jar" "$@"
    else
        set -- -jar "$aee_jar" "$@"
    fi
    set -f
    # shellcheck disable=SC2086 # The options are split at blanks on purpose.
    exec "$aee_java" $aee_flags ${AEE_JAVA_OPTS:-} "$@"
}
