# Starts the JVM. The launcher that sources this sets $jar, $lepton and $cache.

if [ -n "${JAVA_HOME-}" ]; then java=$JAVA_HOME/bin/java; else java=$(command -v java); fi
[ -x "$java" ] || { echo "refold: needs Java 17 or later, in JAVA_HOME or on the PATH" >&2; exit 1; }
classpath=$jar
[ -f "$lepton" ] && classpath=$jar:$lepton

# In the C locale, or one that is not installed, the JVM cannot name files beyond ASCII.
case ${LC_ALL:-${LC_CTYPE:-${LANG-}}} in
    *.[Uu][Tt][Ff]* | C | POSIX | '') export LC_ALL=C.UTF-8 ;;
esac

# The serial collector leaves the cores to the work, and grows the heap only when live data needs it.
# The JVM's own log would go to standard output, among the data.
flags='-XX:+UseSerialGC -XX:MaxRAMPercentage=75 -XX:MinHeapFreeRatio=25 -XX:-UsePerfData -Xshare:auto
    -Xlog:disable -XX:+DisplayVMOutputToStderr --enable-native-access=ALL-UNNAMED'
# Compiling competes with the work for the cores. So: optimise only what has run about as long as compiling it takes,
# inline less, count no branches, and never compile a method again because a rare branch turned up. This takes a third
# off runs of seconds.
flags="$flags -XX:+IgnoreUnrecognizedVMOptions -XX:Tier4InvocationThreshold=100000 -XX:Tier4CompileThreshold=300000
    -XX:Tier4MinInvocationThreshold=2000 -XX:Tier4BackEdgeThreshold=600000 -XX:FreqInlineSize=100
    -XX:InlineSmallCode=800 -XX:LoopMaxUnroll=4 -XX:PerMethodTrapLimit=0 -XX:PerBytecodeTrapLimit=0
    -XX:+UnlockDiagnosticVMOptions -XX:-C1ProfileBranches"
set -f

# Once for each JVM and jar, keep the loaded classes and Zstd's native library, which makes every later start quicker.
key=$(ls -lnLi "$java" "$jar" | cksum)
kept=$cache/${key%% *}
if [ ! -e "$kept.tried" ] && (umask 077 && mkdir -p "$cache") 2>/dev/null && [ -O "$cache" ]; then
    (
        find "$cache" -mindepth 1 -mtime +90 -delete
        scratch=$(mktemp -d "$cache/new.XXXXXX") || exit
        # A whole archive, since Java 17 leaves picocli's old class files out of one made at exit.
        if "$java" $flags -XX:TieredStopAtLevel=1 -XX:DumpLoadedClassList="$scratch/list" -cp "$jar" \
            io.refold.cli.tools.Rehearsal "$scratch" &&
            "$java" $flags -Xshare:dump -XX:SharedClassListFile="$scratch/list" \
                -XX:SharedArchiveFile="$scratch/classes" -cp "$jar"; then
            sync "$scratch/classes" "$scratch/zstd"
            mv -f "$scratch/classes" "$kept.classes"
            mv -f "$scratch/zstd" "$kept.zstd"
        fi
        rm -rf "$scratch"
        touch "$kept.tried"
    ) </dev/null >/dev/null 2>&1
fi
classes= zstd=
[ -O "$kept.classes" ] && classes=-XX:SharedArchiveFile=$kept.classes
[ -O "$kept.zstd" ] && zstd=-DZstdNativePath=$kept.zstd

heap=
for word; do
    case $word in
        --) break ;;
        --memory* | -M* | -[!-]*M*)
            heap=$("$java" $flags ${classes:+"$classes"} -cp "$jar" io.refold.cli.tools.HeapFlags "$@" 2>/dev/null)
            break
            ;;
    esac
done
# Without these, glibc keeps freed native memory in an arena for each thread.
export MALLOC_ARENA_MAX="${MALLOC_ARENA_MAX-2}"
[ -n "$heap" ] && export MALLOC_MMAP_THRESHOLD_=131072
case ${REFOLD_OPTS-} in *-Xm[xsn]*) ;; *) heap=${heap:--Xms128m -Xmn64m -XX:+UseTransparentHugePages} ;; esac
case ${REFOLD_OPTS-} in *-XX:+Use*GC*) flags=${flags#-XX:+UseSerialGC} ;; esac

# A few small files are done before the optimising compiler would pay for itself.
weight=0 previous=
for word; do
    case $previous in
        -o | -[!-]*o | --output) ;;
        *) if [ -f "$word" ] && [ -r "$word" ]; then
            weight=$((weight + 32768 + $(wc -c <"$word")))
        elif [ "$word" = - ] || [ "$word" = --best ] || [ -e "$word" ]; then
            weight=999999
        fi ;;
    esac
    [ $weight -lt 262144 ] || break
    previous=$word
done
[ $weight -gt 0 ] && [ $weight -lt 262144 ] && flags="$flags -XX:TieredStopAtLevel=1"

terminals= size=
[ -t 0 ] && terminals=0
[ -t 1 ] && terminals=${terminals}1
[ -t 2 ] && terminals=${terminals}2 && size=$(stty size <&2 2>/dev/null)

exec "$java" $flags $heap ${classes:+"$classes"} ${zstd:+"$zstd"} -Drefold.terminals=$terminals \
    -Drefold.columns="${size#* }" ${REFOLD_OPTS-} -cp "$classpath" io.refold.cli.Main "$@"
