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

    /** Aborts the stream beneath if it can. Otherwise that is closed without a trailer, so that restoring refuses it. */
    @Override
    public AbortableResult abort() {
        if (closed) {
            return new Result(true, null);
        }
        closed = true;
        compressor.reset();
        if (out instanceof Abortable beneath) {
            try {
                return new Result(false, beneath.abort().anyCleanupException());
            } catch (UnsupportedOperationException e) {
                // Every store's stream has the method, but only an object store's can do it.
            }
        }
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
            if (!closed) {
                finish();
            }
            super.close();
        } catch (IOException | RuntimeException | Error e) {
            // Closing the stream beneath would commit a stub, perhaps over a good object.
            abort();
            throw e;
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
