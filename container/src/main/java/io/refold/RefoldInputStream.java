package io.refold;

import io.refold.container.bytes.Slice;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.Objects;

/**
 * Restores one packed file, or several that are concatenated. It owns the underlying stream, reads it to its end and
 * closes it. The bytes are sure to be the whole original only once a read returns -1; bad input throws a {@link
 * RefoldException}, again on every later read. Not thread-safe.
 */
public final class RefoldInputStream extends InputStream {
    private static final int FIRST_BUFFER = 4 << 10;
    private static final int FULL_BUFFER = 128 << 10;

    private final InputStream in;
    private final RefoldProcessor restorer;
    private ByteBuffer buffer = ByteBuffer.allocate(FIRST_BUFFER).limit(0);

    /**
     * Restores with the default limits.
     *
     * @param in the packed bytes
     */
    public RefoldInputStream(InputStream in) {
        this(in, RefoldOptions.defaults());
    }

    /**
     * Restores with the given limits.
     *
     * @param in the packed bytes
     * @param options the limits to keep
     */
    public RefoldInputStream(InputStream in, RefoldOptions options) {
        this.in = Objects.requireNonNull(in);
        restorer = RefoldProcessor.restorer(options);
    }

    @Override
    public int read() throws IOException {
        Slice next = next(1);
        return next.length() == 0 ? -1 : next.array()[next.offset()] & 0xFF;
    }

    @Override
    public int read(byte[] bytes, int offset, int length) throws IOException {
        Objects.checkFromIndexSize(offset, length, bytes.length);
        if (length == 0) {
            restorer.checkUsable();
            return 0;
        }
        Slice next = next(length);
        next.copyTo(bytes, offset);
        return next.length() == 0 ? -1 : next.length();
    }

    /** Like the JDK's and Hadoop's decompressing streams, returns at least 1 until the end has been reached. */
    @Override
    public int available() throws IOException {
        restorer.checkUsable();
        return restorer.available();
    }

    /** {@return what has been done so far; it may also be asked after closing} */
    public Statistics statistics() {
        return restorer.statistics();
    }

    @Override
    public void close() throws IOException {
        restorer.close();
        in.close();
    }

    /** Returns restored bytes, or none at the end. */
    private Slice next(int maxLength) throws IOException {
        while (true) {
            Slice bytes = restorer.take(maxLength);
            if (bytes.length() > 0 || restorer.isDone()) {
                return bytes;
            } else if (buffer.hasRemaining() || refill()) {
                restorer.feed(buffer);
            } else {
                restorer.finish();
            }
        }
    }

    private boolean refill() throws IOException {
        byte[] bytes = buffer.limit() == FIRST_BUFFER && buffer.capacity() == FIRST_BUFFER
                ? new byte[FULL_BUFFER]
                : buffer.array();
        int count = in.read(bytes);
        buffer = ByteBuffer.wrap(bytes, 0, Math.max(count, 0));
        return count >= 0;
    }
}
