package io.refold.container.seek;

import io.refold.container.bytes.ByteSink;
import io.refold.container.bytes.Refusal;
import io.refold.container.frame.Block;
import io.refold.container.frame.BlockParser;
import io.refold.container.frame.Format;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.SeekableByteChannel;
import java.util.List;

/** Gathers the note from the last frame of a seekable file. */
public final class NoteReader {
    private static final int READ_LENGTH = 256 << 10;

    private NoteReader() {}

    public static byte[] read(SeekableByteChannel channel, long memoryLimit) throws IOException {
        PackedChannel file = new PackedChannel(channel);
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
                    if (length > Math.min(memoryLimit / 3, Format.MAX_LENGTH)) {
                        throw Refusal.needsMemory(3 * length, memoryLimit).at(block.offset());
                    }
                    note.put(block.content());
                }
            }
        }
        throw Refusal.damaged("a frame does not match the index").at(last.packedOffset());
    }
}
