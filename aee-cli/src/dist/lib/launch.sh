# shellcheck shell=sh
# Starts the JVM, for the launchers of the clone and of the archive. Usage: launch JAR SPARK_FOLDER [ARGUMENT]...

wants_spark() {
    for aee_argument; do
        case $aee_argument in --spark | --spark=*) return 0 ;; esac
    done
    return 1
}

launch() {
    aee_jar=$1
    aee_spark=$2
    shift 2
    if wants_spark "$@"; then
        set -- --enable-native-access=ALL-UNNAMED -cp "$aee_jar:$aee_spark/aee-spark.jar:$aee_spark/jars/*" \
            io.aee.cli.Main "$@"
    else
        set -- -jar "$aee_jar" "$@"
    fi
    if ! aee_java=$(command -v "${JAVA_HOME:+$JAVA_HOME/bin/}java"); then
        echo "aee: found no java${JAVA_HOME:+ in $JAVA_HOME/bin}: install a JDK, 17 or later, or set JAVA_HOME" >&2
        exit 1
    fi
    aee_terminal=false
    if [ -t 2 ] && [ "${TERM:-}" != dumb ]; then
        aee_terminal=true
    fi
    set -f
    # shellcheck disable=SC2086 # The options are split at blanks on purpose.
    exec "$aee_java" -XX:+UseSerialGC -XX:-UsePerfData -Daee.terminal=$aee_terminal ${AEE_JAVA_OPTS:-} "$@"
}
