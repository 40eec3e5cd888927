package io.refold.cli.args;

/** Divides a limit on the whole process among the JVM itself, its heap and native codecs. */
public record MemoryLimit(long bytes) {
    static final long LEAST_FOR_LIBRARY = 32 << 20;

    private static final long MIB = 1 << 20;
    private static final long MINIMUM = 128 * MIB;

    /** Classes, compiled code, the compilers' scratch space and stacks. */
    private static final long JVM = 72 * MIB;

    public MemoryLimit {
        if (bytes < MINIMUM) {
            throw new IllegalArgumentException("the memory limit must be at least " + MINIMUM / MIB + "MiB");
        }
    }

    /** Returns the smallest limit that leaves the library so much. */
    public static MemoryLimit leaving(long library) {
        return atLeast((Math.min(library, Long.MAX_VALUE / 8) / MIB + 2) * 7 / 4 * MIB + JVM);
    }

    public static MemoryLimit atLeast(long bytes) {
        return new MemoryLimit(Math.max(MINIMUM, bytes));
    }

    /** Returns the library's limit. It counts live data, and the collector needs room beyond that. */
    public long library() {
        return (bytes - JVM) / 7 * 4 / MIB * MIB;
    }

    /** Returns the limit for each of a packer and a restorer that work side by side, or else the library's least. */
    public long halfLibrary() {
        return Math.max(library() / 2, LEAST_FOR_LIBRARY);
    }

    /** Returns the flags that make the JVM keep to its share. A fifth stays free for native codecs. */
    public String jvmFlags(long largestHeap) {
        long heap = Math.min((bytes - JVM) / 5 * 4, largestHeap) / MIB;
        long young = Math.min(heap / 8, 32);
        return "-Xmx" + heap + "m -Xms" + Math.min(heap, 3 * young) + "m -Xmn" + young + "m";
    }

    @Override
    public String toString() {
        return bytes / MIB + "MiB";
    }
}
