# shellcheck shell=sh disable=SC2034  # the launchers use what is set here
# What bin/strayctl and bin/strayd share. They set $top: a checkout, or the unpacked archive.
# It runs before every command, so on the usual path it starts no other program.
: "${top:?}"

build_lock=$top/target/building
if [ -f "$top/pom.xml" ]; then
    daemon_jar=$top/daemon/target/strayd.jar
    client_jar=$top/client-cli/target/strayctl.jar
    archives=$top/target/archives
else
    daemon_jar=$top/lib/strayd.jar
    client_jar=$top/lib/strayctl.jar
    archives=$top/archives
fi
[ -w "$top" ] || archives=${XDG_CACHE_HOME:-${HOME:-}/.cache}/strayd

fail() {
    printf '%s: %s\n' "${0##*/}" "$1" >&2
    exit "${2:-1}"
}

find_java() {
    if [ -n "${JAVA_HOME:-}" ]; then
        java=$JAVA_HOME/bin/java
        [ -x "$java" ] || fail "JAVA_HOME is $JAVA_HOME, which has no bin/java. Point it at Java 17 or newer." 5
    else
        java=$(command -v java) || fail "Java 17 or newer is needed, and there is no java on PATH." 5
    fi
}

require_java_17() {
    major=$("$java" -version 2>&1 | sed -n 's/.* version "\([0-9]*\).*/\1/p')
    [ "${major:-17}" -ge 17 ] || fail "Java 17 or newer is needed, and $java is older. Set JAVA_HOME." 5
}

is_built() {
    [ -f "$daemon_jar" ] && [ -f "$client_jar" ]
}

# The lock is a link whose target is the builder's pid, so that it is made in one step and a dead one shows.
build_if_needed() {
    is_built && [ ! -L "$build_lock" ] && return
    [ -f "$top/pom.xml" ] || fail "$top/lib lacks a jar. Install strayd again." 5
    require_java_17
    mkdir -p "$top/target" || fail "strayd is not built, and $top cannot be written." 5
    until ln -s "$$" "$build_lock" 2>/dev/null; do
        [ -w "$top/target" ] || fail "strayd is not built, and $top/target cannot be written." 5
        if builder=$(readlink "$build_lock") && ! kill -0 "$builder" 2>/dev/null; then
            rm -f "$daemon_jar" "$client_jar" "$build_lock"
        fi
        sleep 1
    done
    if ! is_built; then
        build daemon,client-cli || {
            rm -f "$daemon_jar" "$client_jar" "$build_lock"
            fail "the build failed."
        }
    fi
    rm -f "$build_lock"
}

# Takes the modules.
build() {
    command -v mvn >/dev/null || {
        echo "Maven is needed to build strayd, and there is no mvn on PATH." >&2
        return 1
    }
    echo "Building strayd." >&2
    (cd "$top" && mvn --batch-mode --quiet -Dquick -Dmaven.test.skip -pl "$1" -am package </dev/null >&2)
}

# Sets $archive to the folder of class archives that fits this JDK and these jars, or fails.
# A JVM that is given any other archive ignores it, so a wrong guess costs only time.
# shellcheck disable=SC3013  # every sh in use has -ef, -nt and -ot
find_archive() {
    for archive in "$archives"/*; do
        [ "$archive/java" -ef "$java" ] && [ "$archive/jar" -ef "$client_jar" ] &&
            [ ! "$java" -nt "$archive/java-time" ] && [ ! "$java" -ot "$archive/java-time" ] &&
            [ "$archive/made" -nt "$client_jar" ] && [ "$archive/made" -nt "$daemon_jar" ] && return
    done
    archive=$archives/none
    return 1
}

# Naming an archive that is missing would switch off the JDK's own too.
choose_classes() {
    classes=-XX:SharedArchiveFile=$archive/$1.jsa
    [ -f "$archive/$1.jsa" ] || classes=-Xshare:auto
}

# Java takes the encoding of file names from the locale, and from nothing else. macOS always uses UTF-8.
if [ ! -d /System/Library ]; then
    export STRAYCTL_LC_ALL="${LC_ALL:-}" LC_ALL=C.UTF-8
fi
export STRAYD_LAUNCHER="$top/bin/strayd"

# One compiler and one collector thread suit programs that mostly wait. -Xlog: JVM warnings would go to stdout.
jvm_flags='-XX:+UseSerialGC -XX:TieredStopAtLevel=1 -XX:CICompilerCount=1 -XX:-UsePerfData -Xlog:disable -Dfile.encoding=UTF-8'
