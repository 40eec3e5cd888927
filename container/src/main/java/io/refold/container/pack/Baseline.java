package io.refold.container.pack;

import io.refold.container.bytes.Slice;
import io.refold.container.frame.Format;
import io.refold.container.scan.Backend;
import io.refold.container.scan.Settings;
import io.refold.container.work.Claim;
import io.refold.container.work.Use;
import io.refold.container.work.Worksite;
import org.jspecify.annotations.Nullable;

/** Measures what plain Zstd makes of the input, with the window that Refold itself would have. */
final class Baseline implements AutoCloseable {
    private final int level;
    private final long room;
    private final Claim claim;
    private final Worksite site;
    private @Nullable Compressor zstd;
    private long taken;
    private long size;

    Baseline(Settings settings, Worksite site) {
        level = level(settings.backend(), settings.level());
        room = room(settings.backend(), settings.plan().limit());
        claim = site.newClaim();
        this.site = site;
    }

    static long mostMemory(Backend backend, int level, long limit) {
        return ZstdCompressor.memory(level(backend, level), Format.MAX_LENGTH, room(backend, limit));
    }

    private static int level(Backend backend, int level) {
        return backend != Backend.ZSTD ? ZstdCompressor.MAX_LEVEL : Math.max(level, 1);
    }

    /** LZMA2's dictionary is half of the window that Zstd would have. */
    private static long room(Backend backend, long limit) {
        return Use.ZSTD.ceiling(limit) / (backend == Backend.ZSTD ? 1 : 2);
    }

    void accept(Slice chunk, boolean last) {
        if (zstd == null) {
            long length = last ? chunk.length() : Format.MAX_LENGTH;
            zstd = new ZstdCompressor(level, length, room, site);
        }
        taken += chunk.length();
        claim.resize(ZstdCompressor.memory(level, taken, room));
        size += zstd.compress(BodyColumn.text(chunk), false, site.cancellation())
                .length();
    }

    long size() {
        return size;
    }

    @Override
    public void close() {
        if (zstd != null) {
            zstd.close();
        }
    }
}
