package io.refold.container.frame;

import io.refold.container.bytes.ByteSink;
import io.refold.container.bytes.ByteSource;
import io.refold.container.bytes.Refusal;
import io.refold.container.bytes.Slice;
import io.refold.container.work.Worksite;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/**
 * A stream of stretches. Each body is a Zstd or LZMA2 stream of its own, which is primed with picks from the earlier
 * bodies and leaves out long runs that those have.
 */
final class StretchDecompressor extends Decompressor {
    private final int windowLog;
    private final Worksite site;
    private final LongConsumer charge;
    private EarlierBodies earlier;

    StretchDecompressor(int windowLog, Worksite site, LongConsumer charge) {
        this.windowLog = windowLog;
        this.site = site;
        this.charge = charge;
        earlier = new EarlierBodies(windowLog);
    }

    /** The primer is there twice, and the inner stream's window holds what is stored. */
    static long workingMemory(int length) {
        return (2L * Format.longestPrimer(length)) + length;
    }

    @Override
    public long memory() {
        return 1L << windowLog;
    }

    @Override
    public Slice decompress(Slice compressed, int length) {
        ByteSource content = new ByteSource(compressed);
        int compression = content.get();
        if (compression != Format.ZSTD && compression != Format.LZMA2) {
            throw Refusal.unknown("compression of a stretch", compression);
        }
        Primer primer = primer(content.takeCounted(), Format.longestPrimer(length));
        // The list of copies may be empty, but its length is stored.
        int storedLength = content.getVarint(length + 1);
        Slice stored;
        try (Decompressor inner = StreamDecompressor.ofLength(compression, primer, storedLength, site)) {
            stored = inner.decompress(content.rest(), storedLength);
        }
        ByteSource parts = new ByteSource(stored);
        Slice body = Copies.expand(parts.takeCounted(), parts.rest(), this::copy, total -> require(total, length));
        require(body.length(), length);
        earlier = earlier.plus(body);
        return body;
    }

    private static void require(long made, int stated) {
        if (made != stated || made == 0) {
            throw Refusal.damaged("a stretch is not as long as it says");
        }
    }

    private @Nullable Primer primer(Slice picks, int longest) {
        int total = 0;
        for (ByteSource list = new ByteSource(picks); list.remaining() > 0; ) {
            list.getVarint();
            total += list.getVarint(longest - total);
        }
        charge.accept(total);
        ByteSink bytes = new ByteSink(total);
        long position = earlier.start();
        for (ByteSource list = new ByteSource(picks); list.remaining() > 0; ) {
            position += list.getVarint(Integer.MAX_VALUE);
            int length = list.getVarint(total);
            earlier.copy(position, length, bytes);
            position += length;
        }
        return total == 0 ? null : Primer.required(Primer.of(bytes.slice()));
    }

    private void copy(long position, int length, ByteSink made) {
        long own = position - earlier.end();
        if (own < 0) {
            earlier.copy(position, length, made);
        } else if (own <= made.size() - length) {
            made.put(made.slice().slice((int) own, length));
        } else {
            throw Refusal.damaged("a block copies bytes that it has not made yet");
        }
    }
}
