package io.refold.container.seek;

import io.refold.container.bytes.Refusal;
import io.refold.container.bytes.Slice;
import io.refold.container.inventory.Inventory;
import io.refold.container.restore.Limits;
import io.refold.container.restore.Restorer;
import io.refold.container.work.Claim;
import io.refold.container.work.Use;
import java.io.IOException;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/** One frame, restored only as far as it has been read. Its own checksum is checked before its last bytes are given. */
final class OpenFrame implements AutoCloseable {
    private static final int SHORTEST_READ = 256 << 10;
    private static final int LONGEST_READ = 8 << 20;

    /** The type and length of the next block, or all of the frame's check. */
    private static final int BLOCK_START = 16;

    private final PackedChannel file;
    private final IndexReader.Located frame;
    private final Restorer restorer;
    private final Claim claim;
    private final long room;
    private final long indexMemory;
    private final Kept kept = new Kept();
    private ByteBuffer input = ByteBuffer.allocate(0);
    private long fetched;

    /** The index's memory is charged with the frame's. */
    OpenFrame(PackedChannel file, IndexReader.Located frame, Limits limits, long indexMemory) {
        this.file = file;
        this.frame = frame;
        this.indexMemory = indexMemory;
        room = Use.RESULT.ceiling(limits.memory());
        restorer = new Restorer(limits.forPart(), new Inventory(null), frame.packedOffset(), frame.mark());
        restorer.site().closeWhenCollected();
        claim = restorer.site().newClaim();
    }

    /** Tells whether a position of the original can be read without starting again. */
    boolean reaches(long position) {
        long offset = position - frame.originalOffset();
        return offset >= kept.start() && offset < frame.originalLength();
    }

    /** Returns some of the bytes from a position on. Nothing beyond the horizon is worked on ahead. */
    Slice bytesAt(long position, long horizon) throws IOException {
        assert reaches(position);
        long offset = position - frame.originalOffset();
        long wanted = Math.min(horizon - frame.originalOffset(), frame.originalLength());
        restorer.wantUpTo(wanted);
        while (kept.end() <= offset) {
            Slice bytes = next(wanted);
            if (bytes == null || bytes.length() > frame.originalLength() - kept.end()) {
                throw mismatch();
            }
            // What lies behind is kept for a reader that goes back, unless others need the memory.
            long spare = claim.isCrowded() ? 0 : Use.RESULT.ceiling(restorer.spareMemory());
            kept.dropBefore(Math.min(offset, kept.end() + bytes.length() - spare));
            hold(bytes.length());
            kept.add(bytes);
            if (kept.end() == frame.originalLength()
                    && (next(wanted) != null || restorer.progress().isInFrame())) {
                throw mismatch();
            }
            hold(0);
        }
        return kept.from(offset);
    }

    @Override
    public void close() {
        restorer.close();
    }

    /** Returns the next original bytes, or null at the end of the frame. */
    private @Nullable Slice next(long wanted) throws IOException {
        Slice bytes = restorer.next();
        while (bytes == null && (input.hasRemaining() || fetched < frame.packedLength())) {
            if (!input.hasRemaining()) {
                fetch(wanted);
            }
            restorer.feed(input);
            input = input.hasRemaining() ? input : ByteBuffer.allocate(0);
            bytes = restorer.next();
        }
        return bytes;
    }

    /** Each read may be a request to an object store, so it takes what the wanted bytes will probably need. */
    private void fetch(long wanted) throws IOException {
        long likely = (long) ((double) wanted / frame.originalLength() * frame.packedLength()) - fetched;
        long length = Math.max(Math.max(likely, restorer.restOfBlock()) + BLOCK_START, SHORTEST_READ);
        length = Math.min(length, file.isLocal() ? SHORTEST_READ : Math.min(LONGEST_READ, room / 2));
        length = Math.min(length, frame.packedLength() - fetched);
        assert length > 0 && !input.hasRemaining() : "a fetch gets on, and drops nothing unread";
        hold(length);
        Slice bytes = file.read(frame.packedOffset() + fetched, (int) length);
        if (bytes.length() < length || (fetched == 0 && !frame.mark().equals(PackedChannel.markAt(bytes)))) {
            throw mismatch();
        }
        input = ByteBuffer.wrap(bytes.array(), bytes.offset(), bytes.length()).slice();
        fetched += length;
    }

    private void hold(long coming) {
        claim.resize(indexMemory + kept.memory() + input.capacity() + coming);
    }

    private Refusal mismatch() {
        return Refusal.damaged("a frame does not match the index").at(frame.packedOffset());
    }
}
