package io.refold.container.restore;

import io.refold.container.bytes.ByteSink;
import io.refold.container.bytes.ByteSource;
import io.refold.container.bytes.Refusal;
import io.refold.container.bytes.Slice;
import io.refold.container.frame.Block;
import io.refold.container.frame.Format;
import io.refold.container.frame.Mark;
import java.util.zip.CRC32;
import org.jspecify.annotations.Nullable;

/** Follows the original bytes as they are made, and holds them against marks, frame checks and trailers. */
public final class OutputCheck {
    private final CRC32 fileCrc = new CRC32();
    private final CRC32 frameCrc = new CRC32();
    private @Nullable Mark latestMark;
    private long fileStart;
    private long fileLength;
    private long checkedUpTo;
    private boolean inFrame;
    private boolean complete;

    /** Whether reading began at a mark, so that the file's CRC cannot be known. */
    private boolean partial;

    OutputCheck(long offset, @Nullable Mark start) {
        fileStart = offset;
        checkedUpTo = offset;
        latestMark = start;
        partial = start != null;
        fileLength = start == null ? 0 : start.originalOffset();
    }

    /** Returns the current file's latest mark. In a concatenation each trailer ends a file. */
    public @Nullable Mark latestMark() {
        return latestMark;
    }

    /** Returns where the current file begins in the packed input, if it has no mark yet. */
    public long fileStart() {
        return fileStart;
    }

    /** Returns how many original bytes of the current file come before the next one. */
    public long fileLength() {
        return fileLength;
    }

    /** Returns where the latest mark, check or trailer that held ends in the packed input. */
    public long checkedUpTo() {
        return checkedUpTo;
    }

    /** Tells whether a frame has begun whose check has not come yet. */
    public boolean isInFrame() {
        return inFrame;
    }

    /** Tells whether an index or a trailer has shown that no original bytes are missing at the end. */
    public boolean isComplete() {
        return complete;
    }

    /** Returns the trailer that would end the current file here, unless that cannot be or is not known. */
    public @Nullable Slice trailer() {
        ByteSink trailer = new ByteSink().put(Format.TRAILER).putVarint(fileLength);
        return partial || inFrame
                ? null
                : trailer.putIntLe((int) fileCrc.getValue()).slice();
    }

    void accept(Slice bytes) {
        complete = false;
        fileLength += bytes.length();
        bytes.sum(fileCrc);
        if (inFrame) {
            bytes.sum(frameCrc);
        }
    }

    void check(Block block) {
        ByteSource content = new ByteSource(block.content());
        long end = block.offset()
                + (block.type() == Format.TRAILER ? 1 + content.remaining() : Format.framedLength(content.remaining()));
        if (block.type() == Format.MARK) {
            Mark mark = Mark.read(block.content());
            require(!inFrame && mark.originalOffset() == fileLength, "a frame is out of place");
            require(latestMark == null || latestMark.fileId() == mark.fileId(), "a frame is from another file");
            latestMark = mark;
            frameCrc.reset();
        } else if (block.type() == Format.TRAILER) {
            require(!inFrame && content.getVarint() == fileLength, "the restored length is wrong");
            require(partial || content.getIntLe() == (int) fileCrc.getValue(), "the restored bytes' checksum is wrong");
            fileCrc.reset();
            latestMark = null;
            fileStart = end;
            fileLength = 0;
            partial = false;
        } else {
            require(inFrame, "a frame has no mark");
            require(
                    block.type() == Format.INDEX || content.getIntLe() == (int) frameCrc.getValue(),
                    "a frame's checksum is wrong");
        }
        inFrame = block.type() == Format.MARK;
        complete = block.type() == Format.INDEX || block.type() == Format.TRAILER;
        checkedUpTo = end;
    }

    private static void require(boolean condition, String otherwise) {
        if (!condition) {
            throw Refusal.damaged(otherwise);
        }
    }
}
