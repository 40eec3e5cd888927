package io.refold.container.seek;

import io.refold.container.bytes.Slice;
import io.refold.container.restore.Limits;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.SeekableByteChannel;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads ranges of a seekable file's original, keeping the latest frame open. */
public final class FrameReader implements AutoCloseable {
    /** A reader that goes straight on is taken to want this many times as much again. */
    private static final int READ_AHEAD = 4;

    private final PackedChannel file;
    private final Limits limits;
    private final List<IndexReader.Located> frames;
    private @Nullable OpenFrame open;

    /** What has been read without a jump. */
    private long runStart;

    private long runEnd;

    public FrameReader(SeekableByteChannel channel, Limits limits) throws IOException {
        file = new PackedChannel(channel);
        this.limits = limits;
        frames = IndexReader.read(file, limits.memory());
        if (size() > limits.output()) {
            throw limits.outputExceeded();
        }
    }

    public long size() {
        IndexReader.Located last = frames.isEmpty() ? null : frames.get(frames.size() - 1);
        return last == null ? 0 : last.originalOffset() + last.originalLength();
    }

    /** Fills the target from a position within the original, up to the end of its frame. A failure leaves it as it was. */
    public int read(long position, ByteBuffer target) throws IOException {
        runStart = position == runEnd ? runStart : position;
        long horizon = position + target.remaining() + (READ_AHEAD * (position - runStart));
        ByteBuffer rest = target.slice();
        try {
            OpenFrame frame = reach(position);
            while (rest.hasRemaining() && frame.reaches(position + rest.position())) {
                Slice bytes = frame.bytesAt(position + rest.position(), horizon);
                rest.put(bytes.array(), bytes.offset(), Math.min(bytes.length(), rest.remaining()));
            }
        } catch (IOException | RuntimeException | Error e) {
            close();
            throw e;
        }
        target.position(target.position() + rest.position());
        runEnd = position + rest.position();
        return rest.position();
    }

    /** Gives the open frame's memory back. */
    @Override
    public void close() {
        if (open != null) {
            open.close();
            open = null;
        }
    }

    private OpenFrame reach(long position) {
        if (open == null || !open.reaches(position)) {
            close();
            open = new OpenFrame(file, frameAt(position), limits, (long) IndexReader.MEMORY_PER_FRAME * frames.size());
        }
        return open;
    }

    private IndexReader.Located frameAt(long position) {
        int low = 0;
        for (int high = frames.size() - 1; low < high; ) {
            int middle = (low + high + 1) >>> 1;
            if (frames.get(middle).originalOffset() <= position) {
                low = middle;
            } else {
                high = middle - 1;
            }
        }
        return frames.get(low);
    }
}
