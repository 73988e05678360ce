# Sourced by the launchers and scripts, which set $root to the project's folder.

platform=

# Runs Maven on the project, fetching only the native libraries of $platform, which by default is this machine's.
maven() {
    if ! command -v mvn >/dev/null; then
        echo "ggm: building needs Maven 3.8 or later (mvn) and a JDK, 17 or later." >&2
        return 1
    fi
    case $("${JAVA_HOME:+$JAVA_HOME/bin/}java" -version 2>&1) in *'version "'1[0-6.][.\"0-9]* | *'version "9'*)
        echo "ggm: this Java is older than 17. Install a later JDK, or set JAVA_HOME to it." >&2
        return 1
        ;;
    esac
    # Where OpenBLAS has no binaries, any one platform keeps the download small.
    case $(uname -s)-$(uname -m) in
        Darwin-arm64) here=macosx-arm64 ;;
        Darwin-*) here=macosx-x86_64 ;;
        MINGW* | MSYS* | CYGWIN*) here=windows-x86_64 ;;
        *-aarch64 | *-arm64) here=linux-arm64 ;;
        *) here=linux-x86_64 ;;
    esac
    # This collector saves a sixth of a short build. The JVM refuses to be given two.
    collector=-XX:+UseParallelGC
    case "${MAVEN_OPTS:-} ${JAVA_TOOL_OPTIONS:-} ${JDK_JAVA_OPTIONS:-} ${_JAVA_OPTIONS:-} $(cat /etc/mavenrc ~/.mavenrc 2>/dev/null)" in
        *-XX:+Use*GC*) collector= ;;
    esac
    (cd "$root" && MAVEN_OPTS="$collector ${MAVEN_OPTS:-}" mvn -B "-Djavacpp.platform=${platform:-$here}" "$@")
}

# Succeeds if the stamp $1 exists and no source of the modules that follow is newer.
is_fresh() {
    stamp=$1
    shift
    [ -f "$stamp" ] || return 1
    [ -z "$(cd "$root" && find pom.xml "$@" \( -name target -o -name test \) -prune -o -type f -newer "$stamp" -print)" ]
}

# Builds the module $1 and those that it needs, unless its jars are up to date. Standard output stays clean.
# $2 may name a profile for Maven.
build_if_stale() {
    target=$root/$1/target
    is_fresh "$target/lib/.built" api solver-core network backend-binding backend-openblas backend-ejml backend-nd4j backend-jblas cli "$1" && return
    mkdir -p "$target" || exit 1
    # Two first runs at once must not build over each other.
    until mkdir "$target/building" 2>/dev/null; do
        sleep 1
        kill -0 "$(cat "$target/building/pid" 2>/dev/null)" 2>/dev/null || rm -rf "$target/building"
    done
    echo $$ >"$target/building/pid"
    if ! is_fresh "$target/lib/.built" api solver-core network backend-binding backend-openblas backend-ejml backend-nd4j backend-jblas cli "$1"; then
        echo "Building ggm4j (only the first build downloads much) ..." >&2
        if ! maven -q -Dquick -Dmaven.test.skip ${2:+"$2"} -pl "$1" -am package >"$target/build.log" 2>&1 </dev/null; then
            cat "$target/build.log" >&2
            rm -rf "$target/building"
            exit 1
        fi
        # Every program is built on the command, which is thus up to date too.
        touch "$target/lib/.built" "$root/cli/target/lib/.built"
    fi
    rm -rf "$target/building"
}
