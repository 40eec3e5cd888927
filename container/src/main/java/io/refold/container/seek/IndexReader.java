package io.refold.container.seek;

import io.refold.container.bytes.Bytes;
import io.refold.container.bytes.Refusal;
import io.refold.container.bytes.Slice;
import io.refold.container.frame.Block;
import io.refold.container.frame.BlockParser;
import io.refold.container.frame.Format;
import io.refold.container.frame.FrameIndex;
import io.refold.container.frame.Mark;
import io.refold.container.work.Use;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Finds the frames of a seekable file, or of several that are concatenated, from the end backwards. */
final class IndexReader {
    /** A frame, with offsets that count from the start of the channel and of all the original bytes. */
    record Located(long packedOffset, long packedLength, long originalOffset, long originalLength, Mark mark) {}

    private record Member(long start, Mark end, List<FrameIndex.Frame> frames) {}

    /** The index's last field, its checksum, and the longest trailer. */
    private static final int TAIL = 4 + 4 + 14;

    private static final int SHORTEST_TRAILER = 6;

    static final int MEMORY_PER_FRAME = 200;

    /** What a frame usually takes of the index. */
    private static final int BYTES_PER_FRAME = 6;

    /** One read of this much gets the whole index of all but the largest files. */
    private static final int LIKELY_INDEX = 8 << 10;

    private IndexReader() {}

    static List<Located> read(PackedChannel file, long memoryLimit) throws IOException {
        Slice start = file.read(0, Format.HEADER_LENGTH + 1);
        requireHeader(file, start, memoryLimit);
        Deque<Member> members = new ArrayDeque<>();
        for (long end = file.channel().size(); end > 0; end = members.getFirst().start) {
            Member member = memberEndingAt(file, end, memoryLimit);
            if (member == null) {
                throw start.array()[Format.HEADER_LENGTH] == Format.MARK && members.isEmpty()
                        ? new Refusal(Refusal.Kind.NOT_SEEKABLE, "the file's index is damaged or missing").at(end)
                        : new Refusal(Refusal.Kind.NOT_SEEKABLE, "the file was not packed as seekable").at(end);
            }
            members.addFirst(member);
        }
        List<Located> all = new ArrayList<>();
        long origin = 0;
        for (Member member : members) {
            for (FrameIndex.Frame frame : member.frames) {
                Mark mark = new Mark(member.end.fileId(), frame.packedOffset(), frame.originalOffset());
                all.add(new Located(
                        member.start + frame.packedOffset(),
                        frame.packedLength(),
                        origin + frame.originalOffset(),
                        frame.originalLength(),
                        mark));
            }
            origin += member.end.originalOffset();
            if (origin < 0) {
                throw Refusal.damaged("the index does not match the file").at(member.start);
            }
        }
        return all;
    }

    /** An index that leads back to the very start vouches for a file that has lost its first sector. */
    private static void requireHeader(PackedChannel file, Slice start, long memoryLimit) throws IOException {
        BlockParser header = new BlockParser(0, false, memoryLimit);
        try {
            header.parse(ByteBuffer.wrap(start.array(), 0, start.length()));
            if (start.length() <= Format.HEADER_LENGTH) {
                header.end();
            }
        } catch (Refusal e) {
            Member last = e.kind() == Refusal.Kind.NOT_OURS
                    ? memberEndingAt(file, file.channel().size(), memoryLimit)
                    : null;
            if (last == null || last.start != 0) {
                throw e;
            }
        }
    }

    /** The trailer's length varies, so each is tried; only the right one leads to a mark. */
    private static @Nullable Member memberEndingAt(PackedChannel file, long end, long memoryLimit) throws IOException {
        file.prefetch(Math.max(end - LIKELY_INDEX, 0), end);
        Slice tail = end < TAIL ? Slice.EMPTY : file.read(end - TAIL, TAIL);
        for (int trailer = TAIL - SHORTEST_TRAILER; trailer >= 8 && tail.length() == TAIL; trailer--) {
            long contentLength = Integer.toUnsignedLong(Bytes.intLe(tail.array(), trailer - 8)) + 4;
            long length = Mark.BLOCK_LENGTH + Format.framedLength(contentLength);
            long markOffset = end - TAIL + trailer - length;
            if (tail.array()[trailer] != (byte) Format.TRAILER || markOffset < Format.HEADER_LENGTH) {
                continue;
            }
            Mark mark = PackedChannel.markAt(file.read(markOffset, Mark.BLOCK_LENGTH));
            if (mark != null && mark.packedOffset() <= markOffset) {
                long memory = length / BYTES_PER_FRAME * MEMORY_PER_FRAME;
                if (memory > Use.RESULT.ceiling(memoryLimit) || length > Format.MAX_LENGTH) {
                    throw Refusal.needsMemory(Use.RESULT.limitFor(memory), memoryLimit)
                            .at(markOffset);
                }
                return new Member(
                        markOffset - mark.packedOffset(),
                        mark,
                        frames(file.read(markOffset, (int) length), markOffset, mark));
            }
        }
        return null;
    }

    private static List<FrameIndex.Frame> frames(Slice blocks, long offset, Mark mark) {
        BlockParser parser = new BlockParser(offset, true, Long.MAX_VALUE);
        ByteBuffer input = ByteBuffer.wrap(blocks.array(), 0, blocks.length());
        try {
            parser.parse(input);
            Block index = parser.parse(input);
            if (index == null || index.type() != Format.INDEX) {
                throw Refusal.damaged("the index is malformed");
            }
            return FrameIndex.read(index.content(), mark);
        } catch (Refusal e) {
            throw e.at(offset);
        }
    }
}
