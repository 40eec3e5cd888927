package io.refold.container.pack;

import io.refold.container.frame.Format;
import io.refold.container.frame.Primer;
import io.refold.container.scan.Backend;
import io.refold.container.scan.Settings;
import io.refold.container.work.Workers;
import org.jspecify.annotations.Nullable;

/** Opens compressors that fit a packer's input, memory limit and base. */
record Backends(
        Settings settings, Workers workers, @Nullable BaseIndex base) {
    /** Plain text is seldom more than this many times its frame, and a larger window would only cost time. */
    private static final int FRAME_EXPANSION = 8;

    /** Priming takes time, however small the file: about a second for each 2 MiB in LZMA2. */
    private static final int MAX_ZSTD_PRIMER = 16 << 20;

    private static final int MAX_SLOW_PRIMER = 4 << 20;

    /** {@code last} says that the stream will hold nothing but these contents. */
    Compressor open(Backend backend, int level, Contents first, @Nullable Primer primer, boolean last) {
        long length = expected(first.length(), last) + Primer.length(primer);
        long limit = settings.memoryLimit();
        return switch (backend) {
            case ZSTD -> new ZstdCompressor(level, length, limit, workers).primed(primer, base);
            case LZMA2 -> new LzmaCompressor(length, limit, first, primer);
            case MIXING -> new MixingCompressor(length, limit, workers).primed(primer);
        };
    }

    /** Returns the memory of the chosen back end and its check, once they have taken this much. */
    long memory(long taken, boolean onlyBlock) {
        long expected = expected(taken, onlyBlock) + primerLength();
        return switch (settings.backend()) {
            case ZSTD -> ZstdCompressor.memory(settings.level(), taken + primerLength(), settings.memoryLimit());
            case LZMA2 -> LzmaCompressor.memory(expected, settings.memoryLimit());
            case MIXING -> MixingCompressor.memory(expected, settings.memoryLimit());
        };
    }

    /** Returns all the base's text or, if that is too long, the part from where the copies begin. */
    @Nullable
    Primer primer(Contents first) {
        int length = primerLength();
        return base == null || !first.usesBase()
                ? null
                : Primer.of(
                        base.base(),
                        Math.min(first.firstSource(), base.base().text().length() - length),
                        length);
    }

    /** Tells whether a primer would be all of the base's text. */
    boolean primesWithAll() {
        return base != null
                && settings.compresses()
                && primerLength() == base.base().text().length();
    }

    /** It is at most half the smallest window that the memory limit may bring. */
    private int primerLength() {
        int most = settings.backend() == Backend.ZSTD ? MAX_ZSTD_PRIMER : MAX_SLOW_PRIMER;
        return base == null
                ? 0
                : (int) Math.min(Math.min(base.base().text().length(), most), settings.memoryLimit() / 96);
    }

    /** Returns all that a stream will hold whose first block has this length, or a guess at it. */
    private long expected(long length, boolean last) {
        return last
                ? length
                : settings.frameSize() > 0 ? (long) FRAME_EXPANSION * settings.frameSize() : Format.MAX_LENGTH;
    }
}
