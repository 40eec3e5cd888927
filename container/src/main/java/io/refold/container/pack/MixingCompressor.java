package io.refold.container.pack;

import io.refold.container.bytes.ByteSink;
import io.refold.container.bytes.Rope;
import io.refold.container.bytes.Slice;
import io.refold.container.frame.Method;
import io.refold.container.frame.Primer;
import io.refold.container.mixing.Layout;
import io.refold.container.mixing.MixedStream;
import io.refold.container.work.Cancellation;
import io.refold.container.work.Worksite;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Context mixing, with its window, tables and lanes sized to the input and its room. */
final class MixingCompressor extends Compressor {
    /** Tables larger than this many times their input measured no better. */
    private static final int TABLE_PER_BYTE = 32;

    /** The lanes double as a stream reaches each of these. Each learns for itself, so needs enough to learn from. */
    private static final int[] MEBIBYTES_FOR_LANES = {1, 8, 32, 128, 512, 2048};

    private static final int MAX_WINDOW_LOG = 28;

    private final Layout layout;
    private final MixedStream stream;
    private long taken;

    /** The length is all that the stream will hold, or a guess at it. */
    MixingCompressor(long length, long room, Worksite site) {
        this(layout(length, room), site);
    }

    private MixingCompressor(Layout layout, Worksite site) {
        super(layout.windowLog());
        this.layout = layout;
        stream = new MixedStream(layout, site);
    }

    /** To be called before anything is compressed. */
    MixingCompressor primed(@Nullable Primer primer) {
        stream.prime(primer == null ? Slice.EMPTY : primer.bytes());
        return this;
    }

    /** Returns the memory of a compressor, and of the decompressor that checks it. */
    static long memory(long length, long room) {
        return 2 * layout(length, room).memory();
    }

    @Override
    Method method() {
        return Method.MIXING;
    }

    @Override
    Slice compress(List<BodyColumn> columns, boolean first, Cancellation cancellation) {
        Rope body = new Rope();
        PieceFinder finder = new PieceFinder(cancellation::check);
        for (BodyColumn column : columns) {
            finder.add(column.bytes().joined(), column.tag());
            body.add(column.bytes());
        }
        taken += body.length();
        int lanesLog = 0;
        while (lanesLog < layout.maxLanesLog() && taken >= (long) MEBIBYTES_FOR_LANES[lanesLog] << 20) {
            lanesLog++;
        }
        ByteSink output = new ByteSink();
        if (first) {
            layout.write(output);
        }
        stream.compress(body.joined(), finder.pieces(), lanesLog, output);
        return output.slice();
    }

    /** Returns the largest size of the window and of the tables at which the mixer and its check fit in the room. */
    static int sizeLog(long room) {
        int log = Layout.MAX_TABLE_LOG;
        while (log > Layout.MIN_TABLE_LOG && 2 * new Layout(Math.min(log, MAX_WINDOW_LOG), log).memory() > room) {
            log--;
        }
        return log;
    }

    private static Layout layout(long length, long room) {
        long size = 1L << sizeLog(room);
        // A window four times the length takes all of it in one stretch, and is only as large as it is full.
        int windowLog = Math.min(windowLog(4 * length, size), MAX_WINDOW_LOG);
        int tableLog = windowLog(TABLE_PER_BYTE * length, size);
        return new Layout(windowLog, Math.max(tableLog, Layout.MIN_TABLE_LOG));
    }
}
