package io.refold.container.pack;

import io.refold.container.bytes.ByteSink;
import io.refold.container.bytes.Slice;
import io.refold.container.frame.Format;
import io.refold.container.frame.Primer;
import io.refold.container.mixing.Layout;
import io.refold.container.mixing.MixedStream;
import io.refold.container.work.Workers;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Context mixing, with its window, tables and lanes sized to the input and the memory limit. */
final class MixingCompressor extends Compressor {
    /** Tables larger than this many times their input measured no better. */
    private static final int TABLE_PER_BYTE = 32;

    /** The lanes double as a stream reaches each of these. Each learns for itself, so needs enough to learn from. */
    private static final int[] MEBIBYTES_FOR_LANES = {1, 8, 32, 128, 512, 2048};

    /** Under a lower limit, the parts of a model that are not sized take most of its share. */
    private static final long TIGHT_LIMIT = 64 << 20;

    private final Layout layout;
    private final MixedStream stream;
    private long taken;

    /** The length is all that the stream will hold, or a guess at it. */
    MixingCompressor(long length, long memoryLimit, Workers workers) {
        this(layout(length, memoryLimit), workers);
    }

    private MixingCompressor(Layout layout, Workers workers) {
        super(layout.windowLog());
        this.layout = layout;
        stream = new MixedStream(layout, workers);
    }

    /** To be called before anything is compressed. */
    MixingCompressor primed(@Nullable Primer primer) {
        stream.prime(primer == null ? Slice.EMPTY : primer.bytes());
        return this;
    }

    /** Returns the memory of a compressor, and of the decompressor that checks it. */
    static long memory(long length, long memoryLimit) {
        return 2 * layout(length, memoryLimit).memory();
    }

    @Override
    int compression() {
        return Format.MIXED;
    }

    @Override
    Slice compress(List<Rope> columns, boolean first, Workers workers) {
        Rope body = new Rope();
        PieceFinder finder = new PieceFinder(workers::checkCancelled);
        for (Rope column : columns) {
            finder.add(column.joined(), column.tag);
            body.add(column);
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

    private static Layout layout(long length, long memoryLimit) {
        // A window four times the length takes all of it in one stretch, and is only as large as it is full.
        int windowLog = windowLog(4 * length, Math.min(memoryLimit / 16, 1 << 28));
        long room = memoryLimit / (memoryLimit < TIGHT_LIMIT ? 64 : 16);
        int tableLog = windowLog(TABLE_PER_BYTE * length, Math.min(room, 1 << Layout.MAX_TABLE_LOG));
        return new Layout(windowLog, Math.max(tableLog, Layout.MIN_TABLE_LOG));
    }
}
