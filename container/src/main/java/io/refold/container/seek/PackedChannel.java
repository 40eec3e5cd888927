package io.refold.container.seek;

import io.refold.container.bytes.Bytes;
import io.refold.container.bytes.Slice;
import io.refold.container.frame.Format;
import io.refold.container.frame.Mark;
import io.refold.container.restore.Restorer;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.SeekableByteChannel;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads a packed file at any place. */
record PackedChannel(SeekableByteChannel channel) {
    private static final int READ_LENGTH = 256 << 10;

    /** Reads this many bytes, or fewer at the end of the file. */
    Slice read(long position, int length) throws IOException {
        ByteBuffer buffer = ByteBuffer.allocate(length);
        channel.position(position);
        int count = 0;
        while (buffer.hasRemaining() && count >= 0) {
            count = channel.read(buffer);
        }
        return new Slice(buffer.array(), 0, buffer.position());
    }

    /** Runs a range of the file through a restorer, without saying that the input ends there. */
    void restore(long start, long end, Restorer restorer, Sink sink) throws IOException {
        for (long at = start; at < end; at += READ_LENGTH) {
            Slice bytes = read(at, (int) Math.min(end - at, READ_LENGTH));
            ByteBuffer input = ByteBuffer.wrap(bytes.array(), 0, bytes.length());
            while (input.hasRemaining()) {
                restorer.feed(input);
                drain(restorer, sink);
            }
        }
    }

    static void drain(Restorer restorer, Sink sink) throws IOException {
        for (Slice bytes = restorer.next(); bytes != null; bytes = restorer.next()) {
            sink.accept(bytes);
        }
    }

    /** Returns the mark whose whole block, with the right checksum, the bytes begin with. */
    static @Nullable Mark markAt(Slice bytes) {
        byte[] array = bytes.array();
        int at = bytes.offset();
        if (bytes.length() < Mark.BLOCK_LENGTH || array[at] != Format.MARK || array[at + 1] != Mark.LENGTH) {
            return null;
        }
        Slice content = bytes.slice(2, Mark.LENGTH);
        boolean sound =
                Bytes.intLe(array, content.end()) == Format.checksum(0, Format.MARK, Mark.LENGTH, List.of(content));
        return sound ? Mark.read(content) : null;
    }

    /** Takes original bytes. */
    interface Sink {
        void accept(Slice bytes) throws IOException;
    }
}
