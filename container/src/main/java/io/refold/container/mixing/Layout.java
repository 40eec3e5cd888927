package io.refold.container.mixing;

import io.refold.container.bytes.ByteSink;
import io.refold.container.bytes.ByteSource;
import io.refold.container.bytes.Refusal;

/**
 * The sizes of a mixed stream, which are all that decides its memory.
 *
 * @param windowLog the base-2 logarithm of how far back matches reach
 * @param tableLog that of the lanes' history tables together
 */
public record Layout(int windowLog, int tableLog) {
    public static final int MIN_TABLE_LOG = 18;
    public static final int MAX_TABLE_LOG = 30;

    /** No more lanes share the tables than get this much each. */
    private static final int LEAST_SHARE_LOG = 23;

    private static final int MAX_LANES_LOG = 6;

    public static Layout read(int windowLog, ByteSource source) {
        int tableLog = source.get();
        if (tableLog < MIN_TABLE_LOG || tableLog > MAX_TABLE_LOG) {
            throw Refusal.damaged("a table has an impossible size");
        }
        return new Layout(windowLog, tableLog);
    }

    public void write(ByteSink sink) {
        sink.put(tableLog);
    }

    /** Returns the base-2 logarithm of the most lanes that a block may have. */
    public int maxLanesLog() {
        return Math.max(0, Math.min(tableLog - LEAST_SHARE_LOG, MAX_LANES_LOG));
    }

    /** Returns the most that a stream takes, in either direction. */
    public long memory() {
        return MatchWindow.memory(windowLog) + (LaneModel.memory(tableLog - maxLanesLog()) << maxLanesLog());
    }
}
