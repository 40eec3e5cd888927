# Starts the JVM. The launcher that sources this sets $jar, $lepton and $cache.

classpath=$jar
[ -f "$lepton" ] && classpath=$jar:$lepton
set -f
exec "${JAVA_HOME:+$JAVA_HOME/bin/}java" -XX:+UseSerialGC -XX:MaxRAMPercentage=75 -Xmn48m -Xms160m -XX:-UsePerfData \
    --enable-native-access=ALL-UNNAMED $REFOLD_OPTS -cp "$classpath" io.refold.cli.Main "$@"
