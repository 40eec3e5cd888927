# Starts the JVM. The launcher that sources this sets $lib (this folder), $jar, $lepton and $cache.
# All tuning is optional: it is used only if it has been seen to start this JVM, with these options and limits.

java=$lib/runtime/bin/java
if [ ! -e "$java" ]; then
    if [ -n "${JAVA_HOME-}" ]; then java=$JAVA_HOME/bin/java; else java=$(command -v java); fi
fi
[ -x "$java" ] || { echo "refold: needs Java 17 or later, in JAVA_HOME or on the PATH" >&2; exit 1; }
set -f

# A service or a virtual environment may start this with next to nothing on the path.
command -v cksum >/dev/null || PATH=${PATH:+$PATH:}/usr/bin:/bin

# A class path cannot hold a colon, but it can name a descriptor.
natives=${jar%/*}/native
[ -f "$lepton" ] || lepton=
case $jar in *:*) exec 8<"$jar" 9<"${lepton:-$jar}"; jar=/dev/fd/8 lepton=${lepton:+/dev/fd/9} ;; esac

# In the C locale, or one that is not installed, the JVM reads names as ASCII.
case $(LANGUAGE=C locale charmap 2>&1) in *ANSI_X3.4* | *ASCII* | *LC_ALL*) export LC_ALL=C.UTF-8 ;; esac

# Once for each JVM and jar, a rehearsal keeps the classes, Zstd's native library and the flags for ample memory.
key=$(ls -lnLi "$java" "$jar" "$lib/jvm.options" 2>/dev/null | cksum)
kept=$cache/${key%% *}
if [ ! -e "$kept" ] && [ "$(ulimit -f)$(ulimit -v)" = unlimitedunlimited ]; then
    (
        umask 077
        mkdir -p "$cache" && [ -O "$cache" ] && new=$(mktemp -d "$cache/new.XXXXXX") || exit
        find "$cache" -mindepth 1 -maxdepth 1 -mtime +90 -exec rm -rf {} +
        unset JAVA_TOOL_OPTIONS JDK_JAVA_OPTIONS _JAVA_OPTIONS
        set -- "$java" "@$lib/jvm.options" -XX:+UseSerialGC -cp "$jar"
        # A whole archive, since Java 17 leaves picocli's old class files out of one made at exit.
        "$@" -XX:TieredStopAtLevel=1 -XX:DumpLoadedClassList="$new/list" io.refold.cli.tools.Rehearsal "$new" &&
            "$@" -Xshare:dump -XX:SharedClassListFile="$new/list" -XX:SharedArchiveFile="$new/classes" &&
            sync "$new/classes" || rm -f "$new/classes"
        [ -e "$kept" ] || mv "$new" "$kept"
        rm -rf "$new"
    ) </dev/null >/dev/null 2>&1
fi
[ -O "$cache" ] && [ -O "$kept" ] || kept=
tuning=@$lib/jvm.options classes= memory=
[ -n "$kept" ] && [ -s "$kept/classes" ] && classes=-XX:SharedArchiveFile=$kept/classes

# Tells whether the machine, this process's control group or one above that has under 1 GiB.
is_cramped() {
    read -r _ limit _ </proc/meminfo && [ "$limit" -lt 1048576 ] && return
    while IFS=: read -r _ controllers group; do
        case ,$controllers, in ,,) file=memory.max ;; *,memory,*) file=memory.limit_in_bytes ;; *) continue ;; esac
        group=$group/
        while [ -n "$group" ]; do
            group=${group%/*}
            read -r limit <"/sys/fs/cgroup/$controllers$group/$file" && [ "$limit" -lt 1073741824 ] && return
        done
    done </proc/self/cgroup
    return 1
} 2>/dev/null

# The rehearsal's flags hold unless the user or a limit has a say. Then a trial run chooses them, and if it fails
# nothing is tuned.
options=${REFOLD_OPTS-}
[ "$(ulimit -v)" = unlimited ] || options="-XX:MaxRAMPercentage=25 $options"
say=${JAVA_TOOL_OPTIONS-}${JDK_JAVA_OPTIONS-}${_JAVA_OPTIONS-}$options
is_cramped && say=yes
weight=0 previous=
for word; do
    case $word in --memory* | -M* | -[!-]*M*) say=yes ;; - | --best | --ultra) weight=999999 ;; esac
    case $previous in -o | -[!-]*o | --output) ;; *)
        if [ $weight -lt 262144 ] && [ -f "$word" ] && [ -r "$word" ]; then
            weight=$((weight + 32768 + $(wc -c <"$word")))
        elif [ -e "$word" ]; then
            weight=999999
        fi ;;
    esac
    previous=$word
done
if [ -n "$say" ] || [ -z "$classes" ] || ! read -r memory 2>/dev/null <"$kept/memory"; then
    memory=$("$java" "$tuning" ${classes:+"$classes"} $options -cp "$jar" io.refold.cli.tools.MemoryFlags "$@" \
        </dev/null 2>/dev/null | sed -n 's/^flags: //p')
    [ -n "$memory" ] || tuning= classes=
fi

# A few small files are done before the optimising compiler would pay for itself.
quick=
[ $weight -gt 0 ] && [ $weight -lt 262144 ] && quick=${tuning:+-XX:TieredStopAtLevel=1}

# Without these, glibc keeps freed native memory in an arena for each thread.
export MALLOC_ARENA_MAX="${MALLOC_ARENA_MAX-2}"
case $memory in *-Xmx*) export MALLOC_MMAP_THRESHOLD_=131072 ;; esac

terminals= size=
[ -t 0 ] && terminals=0
[ -t 1 ] && terminals=${terminals}1
[ -t 2 ] && terminals=${terminals}2 && size=$(stty size <&2 2>/dev/null)

exec "$java" ${tuning:+"$tuning"} ${classes:+"$classes"} $memory $quick -Drefold.installed="$natives" \
    -Drefold.cached="$kept" -Drefold.terminals=$terminals -Drefold.columns="${size#* }" ${REFOLD_OPTS-} \
    -cp "$jar${lepton:+:$lepton}" io.refold.cli.Main "$@"
