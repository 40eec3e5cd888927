package io.refold.container.seek;

import io.refold.container.bytes.ByteSink;
import io.refold.container.bytes.Bytes;
import io.refold.container.bytes.Slice;
import io.refold.container.frame.Format;
import io.refold.container.frame.Mark;
import io.refold.container.restore.Restorer;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.channels.SeekableByteChannel;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.zip.Checksum;
import org.jspecify.annotations.Nullable;

/** Reads a packed file at any place, as it would be with the repairs made so far. The file itself is never written. */
final class PackedChannel {
    private static final int READ_LENGTH = 256 << 10;
    private static final Slice HEADER =
            new ByteSink().put(Format.MAGIC).put(Format.VERSION).slice();

    private final SeekableByteChannel channel;
    private final NavigableMap<Long, Integer> flips = new TreeMap<>();
    private Slice prefetched = Slice.EMPTY;
    private long prefetchedAt;

    PackedChannel(SeekableByteChannel channel) {
        this.channel = channel;
    }

    SeekableByteChannel channel() {
        return channel;
    }

    /** Flipping twice undoes it. */
    void flip(Flip flip) {
        flips.merge(flip.offset(), flip.bits(), (old, bits) -> old ^ bits);
    }

    /** Tells whether reads are cheap, and so should be short. Any other channel may stand for an object store. */
    boolean isLocal() {
        return channel instanceof FileChannel;
    }

    /** Reads a range at once, from which later reads within it are served. */
    void prefetch(long start, long end) throws IOException {
        prefetched = fetch(start, (int) (end - start));
        prefetchedAt = start;
    }

    /** Reads this many bytes, or fewer at the end of the file. */
    Slice read(long position, int length) throws IOException {
        Slice read = position >= prefetchedAt && position + length <= prefetchedAt + prefetched.length()
                ? Slice.of(prefetched
                        .slice((int) (position - prefetchedAt), length)
                        .toArray())
                : fetch(position, length);
        byte[] bytes = read.array();
        for (Map.Entry<Long, Integer> flip :
                flips.subMap(position, position + read.length()).entrySet()) {
            bytes[(int) (flip.getKey() - position)] ^= flip.getValue().byteValue();
        }
        return read;
    }

    private Slice fetch(long position, int length) throws IOException {
        ByteBuffer buffer = ByteBuffer.allocate(length);
        int longest = isLocal() ? Slice.LONGEST_TRANSFER : length;
        channel.position(position);
        int count = 0;
        while (buffer.position() < length && count >= 0) {
            buffer.limit(buffer.position() + Math.min(length - buffer.position(), longest));
            count = channel.read(buffer);
        }
        return new Slice(buffer.array(), 0, buffer.position());
    }

    /** Adds a range of the file to a checksum. */
    void sum(long start, long end, Checksum checksum) throws IOException {
        checkInterrupt();
        for (long at = start; at < end; at += READ_LENGTH) {
            read(at, (int) Math.min(end - at, READ_LENGTH)).sum(checksum);
            checkInterrupt();
        }
    }

    /** Tells whether the magic and the version stand at an offset. */
    boolean hasHeader(long offset) throws IOException {
        return Arrays.equals(read(offset, HEADER.length()).toArray(), HEADER.toArray());
    }

    /** Returns the change to one byte that would make them stand there. */
    @Nullable
    Flip headerFlip(long offset) throws IOException {
        return Flip.between(HEADER, read(offset, HEADER.length()), offset);
    }

    /** Tells whether the input ends at an offset, or another packed file begins. */
    boolean isBetweenFiles(long offset) throws IOException {
        return offset == channel.size() || hasHeader(offset);
    }

    static void checkInterrupt() throws InterruptedIOException {
        if (Thread.currentThread().isInterrupted()) {
            throw new InterruptedIOException("interrupted");
        }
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
