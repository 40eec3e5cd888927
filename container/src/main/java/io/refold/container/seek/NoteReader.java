package io.refold.container.seek;

import io.refold.container.bytes.ByteSink;
import io.refold.container.bytes.Refusal;
import io.refold.container.frame.Block;
import io.refold.container.frame.BlockParser;
import io.refold.container.frame.Format;
import io.refold.container.restore.Limits;
import io.refold.container.work.Claim;
import io.refold.container.work.Use;
import io.refold.container.work.Worksite;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.SeekableByteChannel;
import java.util.List;

/** Gathers the note from the last frame of a seekable file. */
public final class NoteReader {
    private static final int READ_LENGTH = 256 << 10;

    private NoteReader() {}

    public static byte[] read(SeekableByteChannel channel, Limits limits) throws IOException {
        try (Worksite site = new Worksite(limits.crew(), 0)) {
            return read(new PackedChannel(channel), limits.memory(), site.newClaim());
        }
    }

    private static byte[] read(PackedChannel file, long memoryLimit, Claim claim) throws IOException {
        List<IndexReader.Located> frames = IndexReader.read(file, memoryLimit);
        ByteSink note = new ByteSink();
        if (frames.isEmpty()) {
            return note.toArray();
        }
        IndexReader.Located last = frames.get(frames.size() - 1);
        BlockParser parser = new BlockParser(last.packedOffset(), true, memoryLimit);
        long end = last.packedOffset() + last.packedLength();
        for (long at = last.packedOffset(); at < end; at += READ_LENGTH) {
            PackedChannel.checkInterrupt();
            ByteBuffer input = ByteBuffer.wrap(
                    file.read(at, (int) Math.min(end - at, READ_LENGTH)).toArray());
            for (Block block = parser.parse(input); block != null; block = parser.parse(input)) {
                if (block.type() == Format.FRAME_CHECK) {
                    return note.toArray();
                } else if (block.type() == Format.NOTE) {
                    long length = (long) note.size() + block.content().length();
                    if (length > Math.min(Use.RESULT.ceiling(memoryLimit), Format.MAX_LENGTH)) {
                        throw Refusal.needsMemory(Use.RESULT.limitFor(last.packedLength()), memoryLimit)
                                .at(block.offset());
                    }
                    // The sink doubles as it grows, and is copied at the end.
                    claim.resize(3 * length);
                    note.put(block.content());
                }
            }
        }
        throw Refusal.damaged("a frame does not match the index").at(last.packedOffset());
    }
}
