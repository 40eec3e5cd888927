package io.refold.spark;

import java.io.IOException;
import java.io.OutputStream;
import org.apache.hadoop.fs.Abortable;
import org.apache.hadoop.io.compress.CompressorStream;
import org.jspecify.annotations.Nullable;

/** Packs for Hadoop. Closing completes the file, so a caller whose source has failed aborts it first. */
final class PackingStream extends CompressorStream implements Abortable {
    private static final int BUFFER_SIZE = 64 << 10;

    private record Result(boolean alreadyClosed, @Nullable IOException anyCleanupException)
            implements AbortableResult {}

    private final boolean ownsCompressor;

    PackingStream(OutputStream out, PackingCompressor compressor, boolean ownsCompressor) {
        super(out, compressor, BUFFER_SIZE);
        this.ownsCompressor = ownsCompressor;
    }

    @Override
    public void write(byte[] bytes, int offset, int length) throws IOException {
        requireOpen();
        super.write(bytes, offset, length);
    }

    @Override
    public void finish() throws IOException {
        requireOpen();
        super.finish();
    }

    /** Closes the stream beneath without the file's trailer, so that restoring refuses what has been written. */
    @Override
    public AbortableResult abort() {
        if (closed) {
            return new Result(true, null);
        }
        closed = true;
        compressor.reset();
        try {
            out.close();
            return new Result(false, null);
        } catch (IOException e) {
            return new Result(false, e);
        }
    }

    @Override
    public void close() throws IOException {
        try {
            super.close();
        } finally {
            if (ownsCompressor) {
                compressor.end();
            }
        }
    }

    private void requireOpen() throws IOException {
        if (closed) {
            throw new IOException("already closed");
        }
    }
}
