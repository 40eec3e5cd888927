package io.refold.container.pack;

import io.refold.container.bytes.Slice;
import io.refold.container.frame.Decompressor;
import io.refold.container.frame.Method;
import io.refold.container.work.Cancellation;
import java.util.List;

/** A compressed stream that persists across blocks, so that later content matches earlier content. */
abstract class Compressor implements AutoCloseable {
    final int windowLog;

    Compressor(int windowLog) {
        this.windowLog = windowLog;
    }

    /** Returns the smallest window that holds this many bytes, or else the largest that fits in {@code room}. */
    static int windowLog(long length, long room) {
        int affordable = Long.SIZE - 1 - Long.numberOfLeadingZeros(room);
        return Math.max(Decompressor.MIN_WINDOW_LOG, Math.min(Decompressor.windowLog(length), affordable));
    }

    abstract Method method();

    /** Compresses and flushes, so that the result restores all the columns. */
    abstract Slice compress(List<BodyColumn> columns, boolean first, Cancellation cancellation);

    @Override
    public void close() {}
}
