package io.refold.container.frame;

import io.refold.container.bytes.ByteSink;
import io.refold.container.bytes.ByteSource;
import io.refold.container.bytes.Refusal;
import io.refold.container.bytes.Slice;

/**
 * A place where reading can begin.
 *
 * @param fileId the same in all marks of a file, which tells them from those of a packed file stored inside it
 * @param packedOffset where the mark's block begins, from the file's magic
 * @param originalOffset how many original bytes come before it
 */
public record Mark(int fileId, long packedOffset, long originalOffset) {
    public static final int LENGTH = 20;

    /** With the block's type, length and checksum. */
    public static final int BLOCK_LENGTH = LENGTH + 6;

    public static Mark read(Slice content) {
        ByteSource source = new ByteSource(content);
        Mark mark = new Mark(source.getIntLe(), source.getLongLe(), source.getLongLe());
        if (source.remaining() > 0 || (mark.packedOffset | mark.originalOffset) < 0) {
            throw Refusal.damaged("a frame's mark is malformed");
        }
        return mark;
    }

    public Slice content() {
        return new ByteSink()
                .putIntLe(fileId)
                .putLongLe(packedOffset)
                .putLongLe(originalOffset)
                .slice();
    }
}
