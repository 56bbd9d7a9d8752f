# shellcheck shell=sh
# The end of both launchers. They set java, classpath, options (the file of JVM options), cache (a folder)
# and build (text that differs from one build to the next). Each process started here delays every run, so there are few.
# shellcheck disable=SC2154,SC2086 # Those are the caller's, and the user's options are split into words on purpose.

version=$("$java" -fullversion 2>&1) || true
case $version in
  *version\ \"[19][.+]* | *version\ \"1[0-6][!0-9]*) fail "Java 17 or later is needed, and this is $version" ;;
esac

# The signal path makes no garbage, so the collector without background threads leaves the most CPU to it.
case "${OTFS_JAVA_OPTS:-} ${JAVA_TOOL_OPTIONS:-} ${JDK_JAVA_OPTIONS:-}" in
  *-XX:+Use*GC*) collector= ;;
  *) collector=-XX:+UseSerialGC ;;
esac

# A new heap is touched in far fewer page faults. Only Java for Linux knows the option.
pages=
[ ! -r /sys/kernel/mm/transparent_hugepage/enabled ] || pages=-XX:+UseTransparentHugePages

# A page of text is printed before the optimising compiler could be of use.
case " $*" in
  *\ --help | *\ --help-all | *\ --version) compilers=-XX:TieredStopAtLevel=1 ;;
  *) compilers= ;;
esac

# Java starts faster from an archive of ready-parsed classes, which suits only the Java and the jars that it was made with.
# If none can be made, an empty file says so, and no later start tries again.
make_class_archive() {
  mkdir -p "$cache" && scratch=$(mktemp -d "$cache/new.XXXXXX") || return 0
  echo "otfs: preparing quick starts, once for this Java..." >&3
  # Java leaves out picocli's classes, whose format is old, if a line of the list has it link them.
  if ! "$java" "@$options" $collector "-XX:DumpLoadedClassList=$scratch/loaded" -cp "$classpath" \
    org.otfs.transceiver.Rehearsal "$scratch" ||
    ! grep -v -e '^@.*picocli' -e '^@cp org/otfs/transceiver' "$scratch/loaded" > "$scratch/list" ||
    ! "$java" "@$options" $collector --add-modules jdk.incubator.vector -Xshare:dump \
      "-XX:SharedClassListFile=$scratch/list" "-XX:SharedArchiveFile=$scratch/classes" -cp "$classpath"; then
    rm -f "$scratch/classes"
    : > "$scratch/classes"
  fi
  find "$cache" -maxdepth 1 -name "$pairing-*.jsa" ! -name "$pairing-$state.jsa" -exec rm -f {} +
  mv -f "$scratch/classes" "$class_archive"
  rm -rf "$scratch"
}

sharing=
if [ "${OTFS_CACHE:-}" != off ]; then
  cache=${OTFS_CACHE:-$cache}
  java_path=$(command -v "$java")
  pairing=$(
    cksum << END
$java_path $classpath
END
  )
  state=$(
    cksum << END
$version $build $(ls -lLn "$java_path")
END
  )
  pairing=${pairing%%[!0-9]*}
  state=${state%%[!0-9]*}
  class_archive=$cache/$pairing-$state.jsa
  [ -f "$class_archive" ] || make_class_archive 3>&2 < /dev/null > /dev/null 2>&1 || true
  [ ! -s "$class_archive" ] || sharing=-XX:SharedArchiveFile=$class_archive
fi

exec "$java" "@$options" $collector $pages $compilers ${sharing:+"$sharing"} ${OTFS_JAVA_OPTS:-} \
  -cp "$classpath" org.otfs.transceiver.Main "$@"
