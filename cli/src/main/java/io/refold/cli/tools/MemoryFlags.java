package io.refold.cli.tools;

import com.sun.management.OperatingSystemMXBean;
import io.refold.cli.args.Arguments;
import io.refold.cli.args.MemoryLimit;
import io.refold.cli.args.UsageException;
import java.lang.management.ManagementFactory;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Chooses the collector and the heap for the launchers, which run it with the user's own JVM options and command line.
 * The JVM refuses to start with two collectors, or a first heap larger than the last, so the user's choices are spared.
 */
public final class MemoryFlags {
    private static final Pattern COLLECTOR = Pattern.compile("Use\\w+GC\\b|AggressiveHeap");
    private static final Pattern LEAST = Pattern.compile("-Xm[sn]|(Initial|Min)HeapSize|(New|Old)Size|AggressiveHeap");
    private static final Pattern MOST = Pattern.compile("-Xmx|MaxHeapSize|RAM(Percentage|Fraction)|HeapFreeRatio");

    /** Below this, the quarter that is left beside the heap would not hold the JVM itself. launch.sh knows it too. */
    private static final long AMPLE_MACHINE = 1 << 30;

    private MemoryFlags() {}

    /** The label sets the answer apart from whatever the user's options make the JVM print. */
    public static void main(String[] words) {
        List<String> given = ManagementFactory.getRuntimeMXBean().getInputArguments();
        String flags =
                choose(given, limit(words), machine(), Runtime.getRuntime().maxMemory());
        System.out.println(System.lineSeparator() + "flags: " + flags);
    }

    /** Returns the flags for a user who has chosen nothing. They are cached, so they must not depend on today's limit. */
    static String usual() {
        return choose(List.of(), null, AMPLE_MACHINE, 0);
    }

    /** The heap is what the JVM got from the given options. The answer is never empty. */
    static String choose(List<String> given, @Nullable MemoryLimit limit, long machine, long heap) {
        String options = String.join(" ", given);
        // The serial collector leaves the cores to the work, and grows the heap only when live data needs it.
        String flags =
                "-XX:+IgnoreUnrecognizedVMOptions" + (COLLECTOR.matcher(options).find() ? "" : " -XX:+UseSerialGC");
        if (LEAST.matcher(options).find()) {
            return flags;
        } else if (MOST.matcher(options).find()) {
            return limit == null ? flags : flags + " " + limit.jvmFlags(heap);
        }
        flags += " -XX:MinHeapFreeRatio=25 ";
        if (limit == null && machine >= AMPLE_MACHINE) {
            return flags + "-XX:MaxRAMPercentage=75 -Xms128m -Xmn64m -XX:+UseTransparentHugePages";
        }
        return flags + (limit == null ? MemoryLimit.atLeast(machine) : limit).jvmFlags(machine / 4 * 3);
    }

    /** In a container, this is the container's limit. */
    private static long machine() {
        return ((OperatingSystemMXBean) ManagementFactory.getOperatingSystemMXBean()).getTotalMemorySize();
    }

    private static @Nullable MemoryLimit limit(String... words) {
        try {
            return new Arguments(words).memory();
        } catch (UsageException e) {
            // The command itself will say so.
            return null;
        }
    }
}
