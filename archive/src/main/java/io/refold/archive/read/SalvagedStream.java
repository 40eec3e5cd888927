package io.refold.archive.read;

import io.refold.Refold;
import io.refold.RefoldOptions;
import io.refold.archive.files.Interrupts;
import io.refold.container.files.BulkInputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import org.jspecify.annotations.Nullable;

/** What salvage writes, as a stream to read. Salvage runs on a thread of its own until this is closed. */
final class SalvagedStream extends BulkInputStream {
    private static final int CHUNK = 256 << 10;

    private final BlockingQueue<byte[]> chunks = new ArrayBlockingQueue<>(4);
    private final Thread salvage;
    private ByteBuffer chunk = ByteBuffer.allocate(0);
    private boolean ended;
    private volatile boolean closed;
    private volatile @Nullable Throwable failure;

    SalvagedStream(Path path, RefoldOptions options) {
        salvage = new Thread(() -> run(path, options), "refold-salvage");
        salvage.setDaemon(true);
        salvage.start();
    }

    @Override
    public int read(byte[] bytes, int offset, int length) throws IOException {
        if (!ended && !chunk.hasRemaining()) {
            try {
                chunk = ByteBuffer.wrap(chunks.take());
            } catch (InterruptedException e) {
                throw Interrupts.resume();
            }
            ended = !chunk.hasRemaining();
        }
        if (ended && failure != null) {
            throw failure instanceof IOException same ? same : new IOException("salvage failed: " + failure, failure);
        }
        int count = Math.min(length, chunk.remaining());
        chunk.get(bytes, offset, count);
        return ended ? -1 : count;
    }

    @Override
    public void close() throws IOException {
        closed = true;
        salvage.interrupt();
        chunks.clear();
        try {
            salvage.join();
        } catch (InterruptedException e) {
            throw Interrupts.resume();
        }
    }

    /** An empty chunk ends the stream. */
    private void run(Path path, RefoldOptions options) {
        try (SeekableByteChannel packed = Files.newByteChannel(path)) {
            Refold.salvage(packed, new Sink(), options);
        } catch (IOException | RuntimeException | Error e) {
            failure = e;
        }
        try {
            put(new byte[0]);
        } catch (IOException e) {
            // The reader has gone.
        }
    }

    private void put(byte[] bytes) throws IOException {
        try {
            if (closed) {
                throw Interrupts.resume();
            }
            chunks.put(bytes);
        } catch (InterruptedException e) {
            throw Interrupts.resume();
        }
    }

    private final class Sink extends OutputStream {
        @Override
        public void write(int octet) throws IOException {
            put(new byte[] {(byte) octet});
        }

        @Override
        public void write(byte[] bytes, int offset, int length) throws IOException {
            for (int done = 0; done < length; done += CHUNK) {
                put(Arrays.copyOfRange(bytes, offset + done, offset + Math.min(length, done + CHUNK)));
            }
        }
    }
}
