package io.refold.container.pack;

import io.refold.container.bytes.Slice;
import io.refold.container.frame.Format;
import io.refold.container.scan.Backend;
import io.refold.container.scan.Settings;
import io.refold.container.work.Workers;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Measures what plain Zstd makes of the input, with the window that Refold itself would have. */
final class Baseline implements AutoCloseable {
    private final Settings settings;
    private final Workers workers;
    private @Nullable Compressor zstd;
    private long size;

    Baseline(Settings settings, Workers workers) {
        this.settings = settings;
        this.workers = workers;
    }

    void accept(Slice chunk, boolean last) {
        if (zstd == null) {
            int level = settings.backend() != Backend.ZSTD ? ZstdCompressor.MAX_LEVEL : Math.max(settings.level(), 1);
            zstd = new ZstdCompressor(
                    level, last ? chunk.length() : Format.MAX_LENGTH, settings.memoryLimit(), workers);
        }
        size += zstd.compress(List.of(new Rope().add(chunk)), false, workers).length();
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
