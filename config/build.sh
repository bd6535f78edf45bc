# Sourced by the launchers that run from the sources. Needs $root, the project's folder.

# Usage: build_if_stale MODULE JAR. Builds the module if a source is newer than its jar.
build_if_stale() {
  jar="$root/$1/target/$2"
  stamp="$root/$1/target/built"
  is_stale "$1" || return 0
  command -v mvn >/dev/null || { echo "breakline: Maven (mvn) is needed for the first build" >&2; exit 1; }
  # Commands started together must not build over each other.
  lock="$root/.build.lock"
  until mkdir "$lock" 2>/dev/null; do
    [ -w "$root" ] || { echo "breakline: cannot build in the read-only folder $root" >&2; exit 1; }
    sleep 1
    kill -0 "$(cat "$lock/pid" 2>/dev/null)" 2>/dev/null || rm -rf "$lock"
  done
  echo $$ >"$lock/pid"
  status=0
  if is_stale "$1"; then
    echo "breakline: building..." >&2
    mkdir -p "$root/$1/target" && touch "$stamp.new"
    (cd "$root" && mvn -B -q -Dquick -Dmaven.test.skip=true -pl "$1" -am package </dev/null >&2) &&
      mv "$stamp.new" "$stamp" || status=1
  fi
  rm -rf "$lock"
  [ $status = 0 ] || { echo "breakline: the build failed" >&2; exit 1; }
}

is_stale() {
  [ -f "$jar" ] || return 0
  # Maven leaves a jar alone when only a module below it changed; the stamp records that build.
  built=$jar
  [ ! "$stamp" -nt "$jar" ] || built=$stamp
  for module in schemas analytics core ingest topics flink-job flink alerts web cli "$1"; do
    [ -z "$(find "$root/pom.xml" "$root/$module/pom.xml" "$root/$module/src/main" -newer "$built" | head -n 1)" ] ||
      return 0
  done
  return 1
}
