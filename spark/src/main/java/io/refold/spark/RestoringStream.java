package io.refold.spark;

import io.refold.RefoldOptions;
import java.io.IOException;
import java.io.InputStream;
import org.apache.hadoop.io.compress.CompressionInputStream;

/** Restores for Hadoop, which may move the underlying stream to another packed file and start again. */
final class RestoringStream extends CompressionInputStream {
    private final RefoldOptions options;
    private final RestoreLease lease;
    private boolean closed;

    RestoringStream(InputStream packed, RefoldOptions options, RestoreLease lease) throws IOException {
        super(packed);
        this.options = options;
        this.lease = lease;
        lease.reset();
    }

    @Override
    public int read() throws IOException {
        return restored().read();
    }

    @Override
    public int read(byte[] bytes, int offset, int length) throws IOException {
        return restored().read(bytes, offset, length);
    }

    /** As in Hadoop's own streams, this is 0 only at the end. GZIPInputStream takes a 0 for the last member. */
    @Override
    public int available() throws IOException {
        return restored().available();
    }

    @Override
    public void resetState() {
        lease.reset();
    }

    @Override
    public void close() throws IOException {
        // By a second call the lease may be another stream's.
        if (!closed) {
            closed = true;
            lease.reset();
            super.close();
        }
    }

    private InputStream restored() throws IOException {
        if (closed) {
            throw new IOException("already closed");
        }
        return lease.restoring(in, options);
    }
}
