# shellcheck shell=sh
# Starts the JVM, for the launchers of the clone and of the archive. Usage: launch JAR [ARGUMENT]...

launch() {
    aee_jar=$1
    shift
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
    exec "$aee_java" -XX:+UseSerialGC -XX:-UsePerfData -Daee.terminal=$aee_terminal ${AEE_JAVA_OPTS:-} -jar "$aee_jar" "$@"
}
