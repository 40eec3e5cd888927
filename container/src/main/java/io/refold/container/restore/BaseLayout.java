package io.refold.container.restore;

import io.refold.container.bytes.ByteSink;
import io.refold.container.bytes.ByteSource;
import io.refold.container.bytes.Slice;
import io.refold.container.frame.Block;
import io.refold.container.frame.CrcShift;
import io.refold.container.frame.Excerpt;
import io.refold.container.frame.Format;
import io.refold.container.frame.Mark;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.List;

/** What one reading of a whole base shows. It checks and hashes every block, and decodes none. */
public final class BaseLayout {
    /**
     * Where a frame begins, or the last one ends.
     *
     * @param crc the CRC-32 of the original before it
     * @param blocks how many blocks come before it
     */
    public record Boundary(long packedOffset, long originalOffset, int crc, int blocks) {}

    private final List<Boundary> boundaries = new ArrayList<>();
    private final ByteSink checksums = new ByteSink();
    private final Slice hash;
    private final long length;
    private final long room;

    /** Of text and coded bytes together. */
    long decodedLength;

    /** How much of each the start holds that fits in the room. */
    int startText;

    int startCoded;

    private int frameCrc;
    private int files;

    BaseLayout(BaseBytes bytes, long room, long memoryLimit) {
        this.room = room;
        MessageDigest digest = sha256();
        BaseBlocks blocks = new BaseBlocks(
                position -> {
                    Slice next = bytes.read(position);
                    digest.update(next.array(), next.offset(), next.length());
                    return next;
                },
                0,
                memoryLimit);
        for (Block block = blocks.nextIfAny(); block != null; block = blocks.nextIfAny()) {
            try {
                take(block);
            } catch (RuntimeException e) {
                throw Restorer.blame(e, block.offset());
            }
            checksums.putIntLe(blocks.link());
            if (decodedLength >= room && bytes instanceof BaseBytes.Streamed streamed) {
                streamed.startIsRead();
            }
        }
        hash = Slice.of(digest.digest());
        length = bytes.length();
    }

    /** Returns the SHA-256 of the packed file. */
    public Slice hash() {
        return hash;
    }

    /** Tells whether the base is one seekable file that is not empty. The methods below need that. */
    public boolean hasFrames() {
        return files == 1 && boundaries.size() > 1 && boundaries.get(0).packedOffset == Format.HEADER_LENGTH;
    }

    public long originalLength() {
        return boundaries.get(boundaries.size() - 1).originalOffset;
    }

    /** Returns the number of the frame that holds a byte of the original. */
    public int frameAt(long originalOffset) {
        int low = 0;
        for (int high = boundaries.size() - 2; low < high; ) {
            int middle = (low + high + 1) >>> 1;
            if (boundaries.get(middle).originalOffset <= originalOffset) {
                low = middle;
            } else {
                high = middle - 1;
            }
        }
        return low;
    }

    /** Returns where a frame begins, which is where the one before it ends. */
    public Boundary start(int frame) {
        return boundaries.get(frame);
    }

    /** Returns the excerpt of so many blocks from a frame's mark on. */
    public Excerpt excerpt(int frame, int blocks, Slice textPicks, Slice codedPicks) {
        Boundary start = start(frame);
        Slice sums = checksums.slice().slice(start.blocks * Integer.BYTES, blocks * Integer.BYTES);
        return new Excerpt(hash, length, start.packedOffset, sums, textPicks, codedPicks);
    }

    private void take(Block block) {
        ByteSource content = new ByteSource(block.content());
        if (block.holdsSteps()) {
            content.take(block.compression() == Format.NAMED && !block.continues() ? 1 : 0);
            int coded = content.takeCounted().length();
            count(
                    block.compression() == Format.RAW ? content.remaining() : content.getVarint(Format.MAX_LENGTH),
                    coded);
        } else if (block.type() == Format.ORIGINAL) {
            count(content.remaining(), 0);
        } else if (block.type() == Format.FRAME_CHECK) {
            frameCrc = content.getIntLe();
        } else if (block.type() == Format.TRAILER) {
            files++;
        } else if (block.type() == Format.MARK && files == 0) {
            long offset = Mark.read(block.content()).originalOffset();
            int crc = 0;
            if (!boundaries.isEmpty()) {
                Boundary before = boundaries.get(boundaries.size() - 1);
                crc = CrcShift.after(before.crc, offset - before.originalOffset, CrcShift.IEEE) ^ frameCrc;
            }
            boundaries.add(new Boundary(block.offset(), offset, crc, checksums.size() / Integer.BYTES));
        }
    }

    /** A higher limit always gives a start with more of the same bytes. */
    private void count(int text, int coded) {
        startText += (int) Math.min(text, room - startText - startCoded);
        startCoded += (int) Math.min(coded, room - startText - startCoded);
        decodedLength += (long) text + coded;
    }

    private static MessageDigest sha256() {
        try {
            return MessageDigest.getInstance("SHA-256");
        } catch (NoSuchAlgorithmException e) {
            throw new AssertionError("every JDK has SHA-256", e);
        }
    }
}
