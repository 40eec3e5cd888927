package io.refold.container.frame;

import io.refold.container.bytes.ByteSource;
import io.refold.container.bytes.Slice;
import io.refold.container.mixing.Layout;
import io.refold.container.work.Worksite;
import java.io.IOException;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/** One compressed stream that persists across blocks. Its first byte is the base-2 logarithm of its window. */
public abstract class Decompressor implements AutoCloseable {
    public static final int MIN_WINDOW_LOG = 12;
    public static final int MAX_WINDOW_LOG = 30;

    /**
     * Reads what else the start of a stream says about it. Only the window's memory is taken at once.
     *
     * @param charge is told of work beyond one unit for each byte made
     */
    public static Decompressor open(
            Method method,
            int windowLog,
            @Nullable Primer primer,
            ByteSource start,
            Worksite site,
            LongConsumer charge) {
        return switch (method) {
            case MIXING -> new MixingDecompressor(Layout.read(windowLog, start), primer, site, charge);
            case STRETCHES -> new StretchDecompressor(windowLog, site, charge);
            default -> new StreamDecompressor(method.compression, 1 << windowLog, primer, site);
        };
    }

    /** Returns what a stream that was opened so would take, and leaves its start unread. */
    public static long memory(Method method, int windowLog, ByteSource start) {
        return method == Method.MIXING ? Layout.read(windowLog, start.copy()).memory() : 1L << windowLog;
    }

    /** Returns the base-2 logarithm of the smallest window that holds this many bytes. */
    public static int windowLog(long length) {
        return Math.max(MIN_WINDOW_LOG, Long.SIZE - Long.numberOfLeadingZeros(Math.max(length, 1) - 1));
    }

    /** Returns the frame header that packed files leave out: no content size, checksum or dictionary. */
    public static byte[] zstdHeader(int windowLog) {
        return new byte[] {0x28, (byte) 0xB5, 0x2F, (byte) 0xFD, 0, (byte) ((windowLog - 10) << 3)};
    }

    /** Zstd reports a failed allocation as it does bad input. Older bindings tell them apart only by the text. */
    public static void throwIfOutOfMemory(IOException failure) {
        if (String.valueOf(failure.getMessage()).contains("not enough memory")) {
            throw new OutOfMemoryError("the system has no more memory for Zstd");
        }
    }

    /** Returns the most memory that this takes, besides the bodies that it returns. */
    public abstract long memory();

    /** Decodes a block's share of the stream, which must give exactly this many bytes. */
    public abstract Slice decompress(Slice compressed, int length);

    @Override
    public void close() {}
}
