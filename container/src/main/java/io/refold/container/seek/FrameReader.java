package io.refold.container.seek;

import io.refold.container.bytes.ByteSink;
import io.refold.container.bytes.Refusal;
import io.refold.container.bytes.Slice;
import io.refold.container.frame.Format;
import io.refold.container.frame.Mark;
import io.refold.container.inventory.Inventory;
import io.refold.container.restore.Limits;
import io.refold.container.restore.Restorer;
import java.io.IOException;
import java.nio.channels.SeekableByteChannel;
import java.util.List;

/** Restores the frames of a seekable file one at a time, keeping the latest. */
public final class FrameReader {
    private final PackedChannel file;
    private final Limits limits;
    private final List<IndexReader.Located> frames;
    private Slice cached = Slice.EMPTY;
    private long cachedOffset;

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

    /** Returns the checked bytes from a position to the end of its frame. */
    public Slice bytesAt(long position) throws IOException {
        if (position < cachedOffset || position >= cachedOffset + cached.length()) {
            IndexReader.Located frame = frameAt(position);
            cached = Slice.EMPTY;
            cached = restore(frame);
            cachedOffset = frame.originalOffset();
        }
        return cached.from((int) (position - cachedOffset));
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

    private Slice restore(IndexReader.Located frame) throws IOException {
        long length = frame.originalLength();
        if (length > Math.min(limits.memory() / 2, Format.MAX_LENGTH)) {
            throw Refusal.needsMemory(2 * Math.min(length, Long.MAX_VALUE / 2), limits.memory())
                    .at(frame.packedOffset());
        }
        Refusal mismatch = Refusal.damaged("a frame does not match the index").at(frame.packedOffset());
        if (!frame.mark().equals(PackedChannel.markAt(file.read(frame.packedOffset(), Mark.BLOCK_LENGTH)))) {
            throw mismatch;
        }
        ByteSink original = new ByteSink((int) Math.min(length, 16 << 20));
        Limits rest = limits.forPart(length);
        try (Restorer restorer = new Restorer(rest, new Inventory(null), frame.packedOffset(), frame.mark())) {
            file.restore(frame.packedOffset(), frame.packedOffset() + frame.packedLength(), restorer, bytes -> {
                if (bytes.length() > length - original.size()) {
                    throw mismatch;
                }
                original.put(bytes);
            });
            if (original.size() < length || restorer.progress().isInFrame()) {
                throw mismatch;
            }
        }
        return original.slice();
    }
}
