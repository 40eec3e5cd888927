package io.refold.container.frame;

import io.refold.container.bytes.ByteSink;
import io.refold.container.bytes.ByteSource;
import io.refold.container.bytes.Refusal;
import io.refold.container.bytes.Slice;
import java.util.ArrayList;
import java.util.List;

/** The index of a seekable file: each frame's packed and original length, then the length of that list. */
public final class FrameIndex {
    /** A frame's place: offsets count from the file's magic and from its first original byte. */
    public record Frame(long packedOffset, long packedLength, long originalOffset, long originalLength) {}

    private FrameIndex() {}

    public static Slice write(List<Frame> frames) {
        ByteSink content = new ByteSink();
        for (Frame frame : frames) {
            content.putVarint(frame.packedLength).putVarint(frame.originalLength);
        }
        return content.putIntLe(content.size()).slice();
    }

    /** Reads an index, which must account for everything before its mark. */
    public static List<Frame> read(Slice content, Mark mark) {
        ByteSource source = new ByteSource(new ByteSource(content).take(content.length() - Integer.BYTES));
        List<Frame> frames = new ArrayList<>();
        long packed = Format.HEADER_LENGTH;
        long original = 0;
        while (source.remaining() > 0 && (packed | original) >= 0) {
            Frame frame = new Frame(packed, source.getVarint(), original, source.getVarint());
            if (frame.packedLength < Mark.BLOCK_LENGTH || frame.originalLength == 0) {
                throw Refusal.damaged("the index holds an empty frame");
            }
            frames.add(frame);
            packed += frame.packedLength;
            original += frame.originalLength;
        }
        if (packed != mark.packedOffset() || original != mark.originalOffset()) {
            throw Refusal.damaged("the index does not match the file");
        }
        return frames;
    }
}
