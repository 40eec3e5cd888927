package io.refold.container.pack;

import io.refold.container.scan.Backend;
import io.refold.container.work.Plan;
import io.refold.container.work.Use;
import java.util.EnumMap;
import java.util.Map;

/** Asks the parts of a packer what they need, for its {@link Plan}, and sizes segments and blocks to fit that. */
public final class Needs {
    /** A segment's text and tokens take three times its length, once while it is parsed and once in its job. */
    static final int PARSING_PER_BYTE = 3;

    /** With two more for the step that is in flight. */
    private static final int SEGMENTS_ALIVE = (2 * PARSING_PER_BYTE) + 2;

    /** A span is there as original and as blocks. A block of up to twice the size is there three times. */
    private static final int BLOCKS_ALIVE = (2 * Boundaries.MAX_BLOCKS) + (2 * 3);

    private Needs() {}

    /** The sizes of segments and blocks are those that are wished for, and {@code base} is how much of a base may be kept. */
    public static Plan plan(
            long limit, Backend backend, int level, int segmentSize, int blockSize, long base, boolean baseline) {
        Map<Use, Long> needs = new EnumMap<>(Use.class);
        needs.put(Backends.use(backend), Backends.mostMemory(backend, level, blockSize, limit));
        needs.put(Use.BASELINE, baseline ? Baseline.mostMemory(backend, level, limit) : 0);
        needs.put(Use.BASE, base);
        // Beside a strong back end and a baseline, which is only for trials, nothing is left for the base's tables.
        needs.put(Use.BASE_INDEX, baseline && backend != Backend.ZSTD ? 0 : RunFinder.memory(Math.min(base, limit)));
        needs.put(Use.INPUT, 2L * Packer.CHUNK);
        needs.put(Use.SEGMENTS, (long) SEGMENTS_ALIVE * segmentSize);
        needs.put(Use.BLOCKS, (long) BLOCKS_ALIVE * blockSize);
        return new Plan(limit, needs);
    }

    public static int segmentSize(Plan plan) {
        return (int) (plan.share(Use.SEGMENTS) / SEGMENTS_ALIVE);
    }

    public static int blockSize(Plan plan) {
        return (int) (plan.share(Use.BLOCKS) / BLOCKS_ALIVE);
    }
}
