package io.refold.container.parity;

import io.refold.container.bytes.Slice;
import java.io.EOFException;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.ClosedChannelException;
import java.nio.channels.FileChannel;
import java.security.MessageDigest;
import java.util.Arrays;

/** A range of a file, followed by as many zeros as are asked for. Any number of threads may use it at once. */
record Region(FileChannel channel, long start, long length) {
    /** Takes the next bytes. */
    interface Sink {
        void accept(Slice bytes) throws IOException;
    }

    static Region all(FileChannel channel) throws IOException {
        return new Region(channel, 0, channel.size());
    }

    /** Throws a failure to read unless it may be a bad sector's, which is damage like any other. */
    static void requireDamage(IOException failure) throws IOException {
        if (failure instanceof ClosedChannelException || failure instanceof InterruptedIOException) {
            throw failure;
        }
    }

    /** Returns a part, which is cut short where this ends. */
    Region part(long offset, long count) {
        return new Region(channel, start + offset, Math.max(0, Math.min(count, length - offset)));
    }

    Region slice(Shape shape, int slice) {
        return part(shape.start(slice), shape.end(slice) - shape.start(slice));
    }

    void read(long offset, byte[] into, int count) throws IOException {
        int stored = (int) part(offset, count).length;
        for (int at = 0; at < stored; ) {
            ByteBuffer buffer = ByteBuffer.wrap(into, at, Math.min(stored - at, Slice.LONGEST_TRANSFER));
            if (channel.read(buffer, start + offset + at) < 0) {
                throw new EOFException("changed while it was being read");
            }
            at = buffer.position();
        }
        Arrays.fill(into, stored, count, (byte) 0);
    }

    byte[] toArray() throws IOException {
        byte[] bytes = new byte[Math.toIntExact(length)];
        read(0, bytes, bytes.length);
        return bytes;
    }

    /** Writes bytes at an offset, except for those that would lie past the end. */
    void write(long offset, Slice bytes) throws IOException {
        int kept = (int) part(offset, bytes.length()).length;
        for (int at = 0; at < kept; ) {
            int count = Math.min(kept - at, Slice.LONGEST_TRANSFER);
            at += channel.write(ByteBuffer.wrap(bytes.array(), bytes.offset() + at, count), start + offset + at);
        }
    }

    /** Hands over the first bytes, in pieces. */
    void feed(long count, Sink sink) throws IOException {
        byte[] buffer = new byte[(int) Math.min(count, Slice.LONGEST_TRANSFER)];
        for (long at = 0; at < count; at += buffer.length) {
            int piece = (int) Math.min(count - at, buffer.length);
            read(at, buffer, piece);
            sink.accept(new Slice(buffer, 0, piece));
        }
    }

    void copyTo(Region target) throws IOException {
        byte[] buffer = new byte[(int) Math.min(length, Slice.LONGEST_TRANSFER)];
        for (long at = 0; at < length; at += buffer.length) {
            read(at, buffer, buffer.length);
            target.write(at, Slice.of(buffer));
        }
    }

    boolean isBlank() throws IOException {
        int[] bits = {0};
        feed(length, bytes -> {
            for (int i = bytes.offset(); i < bytes.end(); i++) {
                bits[0] |= bytes.array()[i];
            }
        });
        return bits[0] == 0;
    }

    Slice md5() throws IOException {
        MessageDigest md5 = Packets.md5();
        feed(length, bytes -> md5.update(bytes.array(), bytes.offset(), bytes.length()));
        return Slice.of(md5.digest());
    }
}
