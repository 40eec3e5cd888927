package io.refold.cli.job;

import io.refold.container.files.BulkInputStream;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;

/** Bytes that wait in memory. Reading gives those written so far, and lets go of them. */
final class Spool extends OutputStream {
    private final Deque<ByteBuffer> chunks = new ArrayDeque<>();

    @Override
    public void write(int octet) {
        write(new byte[] {(byte) octet}, 0, 1);
    }

    @Override
    public void write(byte[] bytes, int offset, int length) {
        if (length > 0) {
            chunks.addLast(ByteBuffer.wrap(Arrays.copyOfRange(bytes, offset, offset + length)));
        }
    }

    boolean isEmpty() {
        return chunks.isEmpty();
    }

    ByteBuffer take() {
        return chunks.removeFirst();
    }

    InputStream reader() {
        return new BulkInputStream() {
            @Override
            public int read(byte[] bytes, int offset, int length) {
                if (isEmpty()) {
                    return -1;
                }
                ByteBuffer chunk = take();
                int count = Math.min(length, chunk.remaining());
                if (chunk.get(bytes, offset, count).hasRemaining()) {
                    chunks.addFirst(chunk);
                }
                return count;
            }
        };
    }
}
