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
  set -f
  # shellcheck disable=SC2086 # JAVA_OPTS holds several words
  exec "$java" "@$options" ${JAVA_OPTS:-} "$@"
}

# Usage: exec_breakline FOLDER OPTIONS_FILE ARGUMENT... The folder holds breakline.jar and lib.
exec_breakline() {
  folder=$1
  options=$2
  shift 2
  case "${1:-} ${JAVA_OPTS:-} ${JDK_JAVA_OPTIONS:-} ${JAVA_TOOL_OPTIONS:-}" in
    "replay "*) JAVA_OPTS="$(replay_flags "$@") ${JAVA_OPTS:-}" ;;
    *" -Xm"[sx]* | *RAMPercentage* | *HeapSize*) ;;
    # watch runs for weeks beside other work, and Java would let its heap grow to a quarter of the machine.
    "watch "*) JAVA_OPTS="-Xmx768m ${JAVA_OPTS:-}" ;;
  esac
  [ "${1:-}" != watch ] || JAVA_OPTS="$(watch_flags) ${JAVA_OPTS:-}"
  set -- -jar "$folder/breakline.jar" "$@"
  [ ! -f "$folder/classes.jsa" ] || set -- "-XX:SharedArchiveFile=$folder/classes.jsa" "$@"
  exec_java "$options" "$@"
}

# watch mostly waits, so little of its code runs often. The quick compiler takes it early, and the optimising one would
# cost more than it saves. Java's counters are a file that would be written to disk again and again.
watch_flags() {
  echo -XX:TieredStopAtLevel=1 -XX:CompileThresholdScaling=0.1 -XX:ReservedCodeCacheSize=160m -XX:-UsePerfData
  # Where Linux gives large pages on request, they make each waking cheaper.
  ! grep -qs '\[madvise]' /sys/kernel/mm/transparent_hugepage/enabled || echo -XX:+UseTransparentHugePages
}

# Usage: replay_flags replay ARGUMENT... The optimising compiler takes a core. A short replay is over before it could
# pay for itself, and in a long one it pays only on code that runs eight times as often as Java asks. Rows die young, so
# a small young generation serves them, and spares touching gigabytes of fresh memory.
replay_flags() {
  if names_little_input "$@"; then
    echo -XX:TieredStopAtLevel=1
  else
    echo -XX:Tier4InvocationThreshold=40000 -XX:Tier4MinInvocationThreshold=5000 \
      -XX:Tier4CompileThreshold=120000 -XX:Tier4BackEdgeThreshold=300000 -XX:NewRatio=15
  fi
}

# Usage: names_little_input replay ARGUMENT... Whether its sources are files, of under a megabyte in all.
names_little_input() {
  bytes=0
  while [ $# -gt 1 ]; do
    shift
    case $1 in
      - | --topic | --topic=*) return 1 ;;
      --out | --config) [ $# = 1 ] || shift ;;
      *)
        if [ -f "$1" ] && [ -r "$1" ]; then
          bytes=$((bytes + $(wc -c <"$1")))
          [ $bytes -lt 1000000 ] || return 1
        elif [ -e "$1" ]; then
          return 1
        fi
        ;;
    esac
  done
  [ $bytes -gt 0 ]
}

# Usage: archive_classes FOLDER. Saves the classes that a replay loads, ready to map, which shortens every later start.
# It tries once for each build, and Java does without if it must.
archive_classes() {
  rehearsal="$1/rehearsal.csv"
  [ -w "$1" ] || return 0
  [ ! -f "$rehearsal" ] || [ -n "$(find "$1/breakline.jar" "$1/lib" -newer "$rehearsal")" ] || return 0
  rm -f "$1/classes.jsa"
  # Enough bars, and a jump among them, for every model and every part of the report to run.
  LC_ALL=C awk 'BEGIN {
    print "date,open,high,low,close,volume"
    for (i = 0; i < 672; i++) {
      price += rand() - 0.5 + (i % 500 ? 0 : 100)
      printf "%d-%02d-%02d,%.2f,%.2f,%.2f,%.2f,1\n", 2020 + i / 336, 1 + i / 28 % 12, 1 + i % 28, price, price + 1, price - 1, price
    }
  }' >"$rehearsal" || return 0
  "$java" -XX:+UseParallelGC -XX:TieredStopAtLevel=1 "-XX:ArchiveClassesAtExit=$1/classes.jsa.$$" \
    -jar "$1/breakline.jar" replay "$rehearsal" --out "$1/rehearsal.$$" </dev/null >/dev/null 2>&1 &&
    mv -f "$1/classes.jsa.$$" "$1/classes.jsa" || true
  rm -rf "$1/rehearsal.$$" "$1/classes.jsa.$$"
}
