package io.refold.container.frame;

import io.refold.container.bytes.ByteSink;
import io.refold.container.bytes.Slice;
import java.util.List;
import java.util.zip.CRC32C;

/** The numbers of the container format. */
public final class Format {
    public static final Slice MAGIC = Slice.of(new byte[] {(byte) 0x89, 'R', 'F', 'D'});
    public static final int VERSION = 1;
    public static final int HEADER_LENGTH = 5;

    /** A block's type byte holds its compression in the top two bits. */
    public static final int COMPRESSION_SHIFT = 6;

    public static final int RAW = 0;
    public static final int ZSTD = 1;
    public static final int LZMA2 = 2;

    /** The last code. Its first block begins with a byte that names the {@link Method}, so that there can be more. */
    public static final int NAMED = 3;

    /** Block kind: original bytes. */
    public static final int ORIGINAL = 0;

    /** Block kind: steps that build on nothing before them. */
    public static final int FIRST_STEPS = 1;

    /** Block kind: steps that carry on from the previous block. */
    public static final int MORE_STEPS = 2;

    /** Block kind: a {@link Mark}, which begins a frame or the index. */
    public static final int MARK = 3;

    /** Block kind: the CRC-32 of the frame that it ends. */
    public static final int FRAME_CHECK = 4;

    /** Block kind: a {@link FrameIndex}. */
    public static final int INDEX = 5;

    /** Block kind: a part of the note, which is for programs and no part of the original. */
    public static final int NOTE = 16;

    /** Block kind: the SHA-256 of the {@link Base} of the blocks up to the next mark or trailer. */
    public static final int BASE = 8;

    /** Block kind: an {@link Excerpt}, which stands in place of a {@link #BASE}. */
    public static final int EXCERPT = 11;

    /** Block kind: original bytes, less ranges of what the excerpt restores to. */
    public static final int SPLICE = 12;

    /** The type of a splice with Zstd, the only compression that it can have. */
    public static final int ZSTD_SPLICE = (ZSTD << COMPRESSION_SHIFT) | SPLICE;

    /** How far a splice may go back from the furthest byte that it has copied. */
    public static final int SPLICE_REACH = 1 << 20;

    /** Added to the kind of a block of steps that leaves out what the base has. */
    public static final int FROM_BASE = 8;

    /** Added to the kind of a block of steps whose {@link #link} depends on no block before it. */
    public static final int LOOSE = 32;

    public static final int KIND_MASK = 0x3F;
    public static final int TRAILER = 0xFF;

    /** No block, packed or not, and no step is longer. */
    public static final int MAX_LENGTH = 1 << 29;

    /** Step id: the next bytes of the block's text. */
    public static final int LITERAL = 0;

    /** Step id: takes its payload and makes nothing. */
    public static final int SKIP = 1;

    /** Step id: empties all ledgers. */
    public static final int FORGET = 2;

    /** Not a step: as the first byte of a block's shapes, it begins the list of the block's further columns. */
    public static final int COLUMNS = 60;

    public static final int DEPTHS = 64;

    /** A step's depth byte says in its top two bits how its payload is given. */
    public static final int PAYLOAD_SHIFT = 6;

    public static final int NO_PAYLOAD = 0;
    public static final int WHOLE_QUEUE = 1;
    public static final int COUNTED_PAYLOAD = 2;
    public static final int PAYLOAD_WITH_HISTORY = 3;

    public static final int MAX_HISTORY = 65536;

    private Format() {}

    /** Returns how long the primer of a stretch with a body of this length may be. */
    public static int longestPrimer(int bodyLength) {
        return Math.max(bodyLength, 1 << 20);
    }

    /** Returns the length of a block with its type, length and checksum. */
    public static long framedLength(long contentLength) {
        return 1 + new ByteSink().putVarint(contentLength).size() + contentLength + Integer.BYTES;
    }

    /**
     * Returns a block's CRC-32C. It also covers the previous block's, so a block that is missing or out of order is
     * caught before it is decoded. A mark does not, because reading may begin there.
     */
    public static int checksum(int previous, int type, int length, Iterable<Slice> content) {
        CRC32C crc = new CRC32C();
        new ByteSink()
                .putIntLe(type == MARK ? 0 : previous)
                .put(type)
                .putVarint(length)
                .slice()
                .sum(crc);
        for (Slice slice : content) {
            slice.sum(crc);
        }
        return (int) crc.getValue();
    }

    /** Returns what the next block's checksum covers of this block: its checksum, or if loose that of it alone. */
    public static int link(int previous, int type, int length, int checksum) {
        if ((type & LOOSE) == 0) {
            return checksum;
        }
        int ofPrevious = checksum(previous, type, length, List.of()) ^ checksum(0, type, length, List.of());
        return checksum ^ CrcShift.after(ofPrevious, length);
    }
}
