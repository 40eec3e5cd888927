package io.refold.container.frame;

import com.github.luben.zstd.RecyclingBufferPool;
import com.github.luben.zstd.ZstdInputStreamNoFinalizer;
import io.refold.container.bytes.Refusal;
import io.refold.container.bytes.Slice;
import io.refold.container.files.BulkInputStream;
import io.refold.container.work.Worksite;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.tukaani.xz.LZMA2InputStream;

/** One Zstd or LZMA2 stream. */
final class StreamDecompressor extends Decompressor {
    /** A claimed length is believed only as far as bytes are decoded, beyond this much. */
    private static final int TRUSTED_LENGTH = 6 << 20;

    /** Native calls hold up the garbage collector, so each is kept short. */
    private static final int READ_LENGTH = 256 << 10;

    private final Feed feed = new Feed();
    private final InputStream stream;
    private final Worksite site;
    private final int window;
    private final Runnable free;

    StreamDecompressor(int compression, int window, @Nullable Primer primer, Worksite site) {
        this.site = site;
        this.window = window;
        try {
            stream = compression == Format.ZSTD
                    ? zstd(windowLog(window), primer)
                    : new LZMA2InputStream(feed, window, primer == null ? null : primer.array());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        free = compression == Format.ZSTD ? site.share().own(stream) : () -> {};
    }

    /** Opens a stream whose window holds its primer and all that it will make. */
    static StreamDecompressor ofLength(int compression, @Nullable Primer primer, int length, Worksite site) {
        int window = Math.max(Primer.length(primer) + length, 1 << MIN_WINDOW_LOG);
        return new StreamDecompressor(compression, window, primer, site);
    }

    @Override
    public long memory() {
        return window;
    }

    @Override
    public Slice decompress(Slice compressed, int length) {
        feed.pending.add(compressed);
        byte[] plain = new byte[Math.min(length, TRUSTED_LENGTH)];
        try {
            for (int filled = 0; filled < length; ) {
                site.cancellation().check();
                if (filled == plain.length) {
                    plain = Arrays.copyOf(plain, (int) Math.min(length, 3L * filled));
                }
                int count = stream.read(plain, filled, Math.min(plain.length - filled, READ_LENGTH));
                if (count <= 0) {
                    throw new EOFException("too short");
                }
                filled += count;
            }
        } catch (IOException e) {
            throwIfOutOfMemory(e);
            throw Refusal.damaged(
                    "a block does not decompress (" + Objects.requireNonNullElse(e.getMessage(), "too short") + ")");
        }
        if (feed.pending.size() > 1) {
            throw Refusal.damaged("a block holds more than it says");
        }
        return Slice.of(plain);
    }

    @Override
    public void close() {
        free.run();
    }

    private InputStream zstd(int windowLog, @Nullable Primer primer) throws IOException {
        feed.pending.add(Slice.of(zstdHeader(windowLog)));
        ZstdInputStreamNoFinalizer zstd = new ZstdInputStreamNoFinalizer(feed, RecyclingBufferPool.INSTANCE)
                .setContinuous(true)
                .setLongMax(windowLog);
        if (primer == null) {
            return zstd;
        }
        return primer.isWhole()
                ? zstd.setDict(Objects.requireNonNull(primer.base()).wholeDictionary())
                : zstd.setDict(primer.array());
    }

    /** The compressed bytes that have come so far. */
    private static final class Feed extends BulkInputStream {
        final Deque<Slice> pending = new ArrayDeque<>();

        @Override
        public int read(byte[] target, int offset, int length) {
            Slice next = pending.pollFirst();
            if (next == null) {
                return -1;
            }
            int count = Math.min(length, next.length());
            next.slice(0, count).copyTo(target, offset);
            if (count < next.length()) {
                pending.addFirst(next.from(count));
            }
            return count == 0 && length > 0 ? read(target, offset, length) : count;
        }
    }
}
