package io.refold;

import io.refold.container.seek.FrameReader;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.ClosedChannelException;
import java.nio.channels.NonWritableChannelException;
import java.nio.channels.SeekableByteChannel;

/** The original bytes of a seekable file. */
final class OriginalChannel implements SeekableByteChannel {
    private final SeekableByteChannel packed;
    private final FrameReader frames;
    private long position;

    OriginalChannel(SeekableByteChannel packed, FrameReader frames) {
        this.packed = packed;
        this.frames = frames;
    }

    @Override
    public synchronized int read(ByteBuffer target) throws IOException {
        if (position >= size()) {
            return -1;
        } else if (!target.hasRemaining()) {
            return 0;
        }
        try {
            int count = frames.read(position, target);
            position += count;
            return count;
        } catch (RuntimeException e) {
            throw RefoldProcessor.translate(e);
        }
    }

    @Override
    public synchronized long position() throws IOException {
        checkOpen();
        return position;
    }

    @Override
    public synchronized SeekableByteChannel position(long newPosition) throws IOException {
        checkOpen();
        if (newPosition < 0) {
            throw new IllegalArgumentException("a negative position");
        }
        position = newPosition;
        return this;
    }

    @Override
    public long size() throws IOException {
        checkOpen();
        return frames.size();
    }

    @Override
    public int write(ByteBuffer source) {
        throw new NonWritableChannelException();
    }

    @Override
    public SeekableByteChannel truncate(long size) {
        throw new NonWritableChannelException();
    }

    @Override
    public boolean isOpen() {
        return packed.isOpen();
    }

    @Override
    public void close() throws IOException {
        // Closing the file first ends a read that another thread is blocked in.
        try {
            packed.close();
        } finally {
            synchronized (this) {
                frames.close();
            }
        }
    }

    private void checkOpen() throws ClosedChannelException {
        if (!isOpen()) {
            throw new ClosedChannelException();
        }
    }
}
