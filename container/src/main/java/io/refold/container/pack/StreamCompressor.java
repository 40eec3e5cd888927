package io.refold.container.pack;

import io.refold.container.bytes.ByteSink;
import io.refold.container.bytes.Slice;
import io.refold.container.frame.Decompressor;
import io.refold.container.transform.Tags;
import io.refold.container.work.Cancellation;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.List;

/** A compressor that is a library's output stream. */
abstract class StreamCompressor extends Compressor {
    /** Native calls hold up the garbage collector, and cancelling waits for a write, so each is kept short. */
    private static final int WRITE_LENGTH = 16 << 10;

    /** A column this long pays for entropy tables of its own. */
    private static final int OWN_TABLES = 600;

    /** Little text shrinks less. */
    private static final int SMALL_OUTPUT = 4096;

    private ByteSink output = new ByteSink();

    final OutputStream sink = new OutputStream() {
        @Override
        public void write(int octet) {
            output.put(octet);
        }

        @Override
        public void write(byte[] bytes, int offset, int length) {
            output.put(bytes, offset, length);
        }
    };

    StreamCompressor(int windowLog) {
        super(windowLog);
    }

    abstract OutputStream stream();

    /** Tells whether a flush makes the stream choose new entropy tables. */
    abstract boolean gainsFromFlush();

    /** Returns the start of the stream without what the restorer supplies by itself. */
    Slice dropHeader(Slice start) {
        return start;
    }

    @Override
    final Slice compress(List<BodyColumn> columns, boolean first, Cancellation cancellation) {
        long length = BodyColumn.length(columns);
        output = new ByteSink(Math.max((int) (length / 3), (int) Math.min(length / 2, SMALL_OUTPUT)) + 64);
        try {
            long unflushed = 0;
            for (BodyColumn column : columns) {
                // Each step's share of a column of planes is another array's, with odds of its own.
                boolean planes = column.tag() > Tags.PLANES && column.tag() <= Tags.LAST_PLANE;
                long enough = OWN_TABLES;
                for (Slice slice : column.bytes().slices()) {
                    if (gainsFromFlush() && unflushed >= enough) {
                        stream().flush();
                        unflushed = 0;
                    }
                    write(slice, cancellation);
                    unflushed += slice.length();
                    enough = planes ? OWN_TABLES : Long.MAX_VALUE;
                }
            }
            stream().flush();
        } catch (IOException e) {
            Decompressor.throwIfOutOfMemory(e);
            throw new UncheckedIOException(e);
        }
        Slice compressed = output.slice();
        output = new ByteSink();
        return first ? dropHeader(compressed) : compressed;
    }

    private void write(Slice slice, Cancellation cancellation) throws IOException {
        for (int at = 0; at < slice.length(); at += WRITE_LENGTH) {
            cancellation.check();
            stream().write(slice.array(), slice.offset() + at, Math.min(slice.length() - at, WRITE_LENGTH));
        }
    }
}
