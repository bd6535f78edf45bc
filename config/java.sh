# Sourced by every launcher.

java=${JAVA_HOME:+$JAVA_HOME/bin/}java
command -v "$java" >/dev/null || {
  echo "breakline: cannot find $java; install Java 17 or later, or set JAVA_HOME to its folder" >&2
  exit 1
}

# Usage: exec_java OPTIONS_FILE ARGUMENT...
exec_java() {
  options=$1
  shift
  # Java refuses two collectors, so the user's replaces the one in jvm.options.
  case "${JAVA_OPTS:-} ${JDK_JAVA_OPTIONS:-} ${JAVA_TOOL_OPTIONS:-}" in
    *-XX:+UseParallelGC*) ;;
    *-XX:+Use*GC*) JAVA_OPTS="-XX:-UseParallelGC ${JAVA_OPTS:-}" ;;
  esac
  # watch runs for weeks beside other work, and Java would let its heap grow to a quarter of the machine.
  case " $* ${JAVA_OPTS:-} ${JDK_JAVA_OPTIONS:-} ${JAVA_TOOL_OPTIONS:-}" in
    *" -Xm"[sx]* | *RAMPercentage* | *HeapSize*) ;;
    *"/breakline.jar watch "*) JAVA_OPTS="-Xmx768m ${JAVA_OPTS:-}" ;;
  esac
  set -f
  # shellcheck disable=SC2086 # JAVA_OPTS holds several words
  exec "$java" "@$options" ${JAVA_OPTS:-} "$@"
}
