package io.refold.container.pack;

import com.github.luben.zstd.RecyclingBufferPool;
import com.github.luben.zstd.ZstdOutputStreamNoFinalizer;
import io.refold.container.bytes.Slice;
import io.refold.container.frame.Decompressor;
import io.refold.container.frame.Format;
import io.refold.container.frame.Method;
import io.refold.container.frame.Primer;
import io.refold.container.work.Worksite;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import org.jspecify.annotations.Nullable;

/** Zstd, with its window and tables sized to the input and its room. */
final class ZstdCompressor extends StreamCompressor {
    static final int MAX_LEVEL = 19;

    private static final long MAX_WINDOW = 128 << 20;
    private static final int MAX_HASH_LOG = 22;

    /** The window, that of the decompressor which checks it, and two tables. */
    private static final int EQUAL_PARTS = 4;

    /** On less than this the level's own search finds as much, and long-distance matching measured 1% worse. */
    private static final int LONG_MATCHING_LOG = 24;

    /** Zstd sets these levels for large inputs. On smaller ones a wider search for shorter matches gains 1%. */
    private static final int FIRST_LAZY_LEVEL = 8;

    private static final int LAST_LAZY_LEVEL = 12;

    /** A lower level loses up to a tenth on plain text, and saves little time beside replaying that text's encoder. */
    private static final int LOWEST_LEVEL = 9;

    /** The logarithm of the table sizes that Zstd itself picks for a large input, by level. */
    private static final int[] TABLE_LOGS = {
        0, 14, 16, 17, 18, 19, 19, 20, 20, 21, 22, 22, 23, 22, 23, 23, 22, 23, 23, 24
    };

    private interface Tuning {
        void apply() throws IOException;
    }

    private final ZstdOutputStreamNoFinalizer stream;
    private final Runnable free;
    private final int level;

    /** The length is all that the stream will hold, or a guess at it. */
    ZstdCompressor(int dial, long length, long room, Worksite site) {
        this(site, dial, largestWindowLog(length, room), tableLog(level(dial), length, room));
        tune(() -> {
            if (windowLog >= LONG_MATCHING_LOG) {
                stream.setLong(windowLog);
            } else if (dial >= FIRST_LAZY_LEVEL && dial <= LAST_LAZY_LEVEL) {
                stream.setSearchLog(Math.min(dial - 3, 6)).setMinMatch(length < 2 << 20 ? 4 : 5);
            }
        });
    }

    private ZstdCompressor(Worksite site, int dial, int windowLog, int tableLog) {
        super(windowLog);
        level = level(dial);
        try {
            stream = new ZstdOutputStreamNoFinalizer(sink, RecyclingBufferPool.INSTANCE, level);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        free = site.share().own(stream);
        tune(() -> stream.setWindowLog(windowLog)
                .setHashLog(Math.min(tableLog, MAX_HASH_LOG))
                .setChainLog(tableLog));
    }

    /** The length is that of the primer and of what is stored. */
    static ZstdCompressor ofStretch(int dial, long length, Worksite site) {
        return new ZstdCompressor(site, dial, Decompressor.windowLog(length), stretchTableLog(dial, length));
    }

    /** The primer has tables of its own. */
    static long memoryOfStretch(int dial, long length) {
        return (2 * tables(stretchTableLog(dial, length))) + length;
    }

    /** To be called before anything is compressed. The window has to hold the primer too. */
    ZstdCompressor primed(@Nullable Primer primer, @Nullable BaseIndex base) {
        try {
            if (primer != null && base != null && primer.isWhole()) {
                stream.setDict(base.dictionary(level));
            } else if (primer != null) {
                stream.setDict(primer.array());
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return this;
    }

    /** Returns the memory of a compressor that has taken this much. Its window takes only as much as is written. */
    static long memory(int dial, long taken, long room) {
        return tables(tableLog(level(dial), taken, room)) + window(taken, room);
    }

    /** Returns how much of the window this many bytes fill. */
    static long window(long taken, long room) {
        return Math.min(taken, 1L << largestWindowLog(Format.MAX_LENGTH, room));
    }

    private static long tables(int tableLog) {
        return ((long) Integer.BYTES << tableLog) + ((long) Integer.BYTES << Math.min(tableLog, MAX_HASH_LOG));
    }

    /** Together with the primer's, tables of half the usual size hold as much. */
    private static int stretchTableLog(int dial, long length) {
        return Math.min(Math.min(TABLE_LOGS[level(dial)] - 1, MAX_HASH_LOG), Decompressor.windowLog(length));
    }

    private static int level(int dial) {
        return Math.max(dial, LOWEST_LEVEL);
    }

    static int largestWindowLog(long length, long room) {
        return windowLog(length, Math.min(room / EQUAL_PARTS, MAX_WINDOW));
    }

    private static int tableLog(int level, long length, long room) {
        return Math.min(TABLE_LOGS[level], windowLog(2 * length, room / EQUAL_PARTS / Integer.BYTES));
    }

    private void tune(Tuning tuning) {
        try {
            try {
                tuning.apply();
            } catch (NoSuchMethodError e) {
                // The zstd-jni that Spark 3.5 ships can set the window only this way, and the tables not at all.
                stream.setLong(windowLog);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    Method method() {
        return Method.ZSTD;
    }

    @Override
    OutputStream stream() {
        return stream;
    }

    @Override
    boolean gainsFromFlush() {
        return true;
    }

    /** An application may bring another zstd-jni, whose header need not be the one that restoring puts back. */
    @Override
    Slice dropHeader(Slice start) {
        Slice implied = Slice.of(Decompressor.zstdHeader(windowLog));
        if (!start.slice(0, implied.length()).sameBytes(implied)) {
            throw new IllegalStateException("Zstd began its stream with an unexpected header");
        }
        return start.from(implied.length());
    }

    @Override
    public void close() {
        free.run();
    }
}
