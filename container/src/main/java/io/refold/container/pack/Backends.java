package io.refold.container.pack;

import io.refold.container.frame.Format;
import io.refold.container.frame.Method;
import io.refold.container.frame.Primer;
import io.refold.container.scan.Backend;
import io.refold.container.scan.Settings;
import io.refold.container.work.Use;
import io.refold.container.work.Worksite;
import org.jspecify.annotations.Nullable;

/** Opens compressors that fit a packer's input, memory limit and base. */
record Backends(Settings settings, Worksite site, @Nullable BaseIndex base) {
    /** Plain text is seldom more than this many times its frame, and a larger window would only cost time. */
    private static final int FRAME_EXPANSION = 8;

    /** Priming takes time, however small the file: about a second for each 2 MiB in LZMA2. */
    private static final int MAX_ZSTD_PRIMER = 16 << 20;

    private static final int MAX_SLOW_PRIMER = 4 << 20;

    /** {@code last} says that the stream will hold nothing but these contents. */
    Compressor open(Backend backend, int level, Contents first, @Nullable Primer primer, boolean last) {
        long length = expected(first.length(), last) + Primer.length(primer);
        long room = room(backend, settings.plan().limit());
        return switch (backend) {
            case ZSTD -> new ZstdCompressor(level, length, room, site).primed(primer, base);
            case LZMA2 -> new LzmaCompressor(length, room, first, primer);
            case MIXING -> new MixingCompressor(length, room, site).primed(primer);
        };
    }

    /** Tells whether a stream of several blocks is made of {@link Stretches}. */
    boolean stretches() {
        return base == null
                && settings.compresses()
                && settings.compatibility().reads(Method.STRETCHES)
                && stretchWindowLog() >= Stretches.LEAST_WINDOW_LOG
                && lead() > 0;
    }

    /** Returns the window for stretches, which is as large as Zstd's own would be. */
    int stretchWindowLog() {
        return stretchWindowLog(expected(0, false), settings.plan().limit());
    }

    /** Returns how much may be built on a span of stretches before its verdict is known. */
    long lead() {
        return lead(
                settings.backend(),
                settings.level(),
                settings.blockSize(),
                settings.plan().limit());
    }

    /** Returns what a stretch of this weight takes until it has been checked. */
    long stretchMemory(long weight) {
        return Stretches.blockMemory(settings.backend(), settings.level(), settings.blockSize(), weight);
    }

    /** Returns what the chosen back end and its check keep from block to block, once they have taken this much. */
    long memory(long taken, boolean onlyBlock) {
        if (!onlyBlock && stretches()) {
            return Stretches.lastingMemory(stretchWindowLog(), taken);
        }
        long length = settings.backend() == Backend.ZSTD ? taken : expected(taken, onlyBlock);
        return memory(
                settings.backend(),
                settings.level(),
                length + primerLength(),
                settings.plan().limit());
    }

    static Use use(Backend backend) {
        return backend == Backend.ZSTD ? Use.ZSTD : Use.STRONG_BACK_END;
    }

    /** Returns the memory of a back end and its check, however long the input. */
    static long mostMemory(Backend backend, int level, int blockSize, long limit) {
        long lead = lead(backend, level, blockSize, limit);
        long ofStretches = lead == 0 ? 0 : lead + leastForStretches(backend, level, blockSize, limit);
        return Math.max(memory(backend, level, Format.MAX_LENGTH, limit), ofStretches);
    }

    /** The lead is one to three quarters of the window. Where there is no room for that, there are no stretches. */
    private static long lead(Backend backend, int level, int blockSize, long limit) {
        long window = 1L << stretchWindowLog(Format.MAX_LENGTH, limit);
        long spare = room(backend, limit) - leastForStretches(backend, level, blockSize, limit);
        boolean suits = backend != Backend.MIXING && blockSize >= Stretches.LEAST_BLOCK_SIZE && spare >= window / 4;
        return suits ? Math.min(spare, window / 4 * 3) : 0;
    }

    /** Returns what stretches need to go on with one block of twice the size. */
    private static long leastForStretches(Backend backend, int level, int blockSize, long limit) {
        return Stretches.lastingMemory(stretchWindowLog(Format.MAX_LENGTH, limit), Long.MAX_VALUE)
                + Stretches.blockMemory(backend, level, blockSize, 2L * blockSize);
    }

    private static int stretchWindowLog(long length, long limit) {
        return ZstdCompressor.largestWindowLog(length, room(Backend.ZSTD, limit));
    }

    private static long memory(Backend backend, int level, long length, long limit) {
        long room = room(backend, limit);
        return switch (backend) {
            case ZSTD -> ZstdCompressor.memory(level, length, room) + ZstdCompressor.window(length, room);
            case LZMA2 -> LzmaCompressor.memory(length, room);
            case MIXING -> MixingCompressor.memory(length, room);
        };
    }

    private static long room(Backend backend, long limit) {
        return use(backend).ceiling(limit);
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

    /** It is at most half the smallest window of the back ends, any of which may get to compress an only block. */
    private int primerLength() {
        if (base == null) {
            return 0;
        }
        long room = room(Backend.MIXING, settings.plan().limit());
        int windowLog = Math.min(MixingCompressor.sizeLog(room), LzmaCompressor.dictionaryLog(Format.MAX_LENGTH, room));
        int most = settings.backend() == Backend.ZSTD ? MAX_ZSTD_PRIMER : MAX_SLOW_PRIMER;
        return (int) Math.min(Math.min(base.base().text().length(), most), 1L << (windowLog - 1));
    }

    /** Returns all that a stream will hold whose first block has this length, or a guess at it. */
    private long expected(long length, boolean last) {
        return last
                ? length
                : settings.frameSize() > 0 ? (long) FRAME_EXPANSION * settings.frameSize() : Format.MAX_LENGTH;
    }
}
