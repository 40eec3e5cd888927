package io.refold.container.pack;

import io.refold.container.bytes.ByteSink;
import io.refold.container.bytes.Slice;
import io.refold.container.frame.Block;
import io.refold.container.frame.CrcShift;
import io.refold.container.frame.Format;
import io.refold.container.restore.BaseLayout;
import io.refold.container.restore.BlockCheck;
import io.refold.container.work.Worksite;
import java.util.zip.CRC32;

/**
 * Writes frames that copy from the original of a base, without a look at those bytes. Each copies from one frame of the
 * base, so that damage there costs no other.
 *
 * <p>A place in the base is an offset and the CRC-32 of all before it. Two places give the CRC-32 of what lies between.
 */
final class Splicer {
    /** Of a splice's own bytes and list, so that any memory limit holds them. */
    private static final int MOST_BODY = 2 << 20;

    private static final int ZSTD_LEVEL = 9;
    private static final int NO_FRAME = -1;

    private final BaseLayout base;
    private final FileWriter file;
    private final Worksite site;

    private ByteSink list = new ByteSink();
    private ByteSink own = new ByteSink();
    private int frame = NO_FRAME;
    private long length;
    private int crc;

    /** The copy that is not in the list yet, since the next may continue it. */
    private int gap;

    private long copyStart;
    private long copyEnd;

    private long listedEnd;
    private long furthest;

    Splicer(BaseLayout base, FileWriter file, Worksite site) {
        this.base = base;
        this.file = file;
        this.site = site;
    }

    void spell(Slice bytes) {
        if (own.size() + list.size() >= MOST_BODY) {
            endFrame();
        }
        listCopy();
        own.put(bytes);
        gap += bytes.length();
        add(bytes.length(), bytes.sum(new CRC32()));
    }

    void copy(long start, int startCrc, long end, int endCrc) {
        if (start < 0 || end > base.originalLength()) {
            throw new IllegalArgumentException("the base has no such range");
        }
        int crcAt = startCrc;
        for (long at = start; at < end; ) {
            int source = base.frameAt(at);
            BaseLayout.Boundary next = base.start(source + 1);
            if (!fits(base.start(source), at, crcAt) || !fits(next, end, endCrc)) {
                throw new IllegalArgumentException("the base does not have those bytes");
            }
            long until = Math.min(end, next.originalOffset());
            int crcThere = until == end ? endCrc : next.crc();
            copyWithin(source, at - base.start(source).originalOffset(), until - at);
            add(until - at, crcThere ^ CrcShift.after(crcAt, until - at, CrcShift.IEEE));
            at = until;
            crcAt = crcThere;
        }
    }

    void endFrame() {
        if (length == 0) {
            return;
        }
        listCopy();
        int source = Math.max(frame, 0);
        int blocks = frame == NO_FRAME
                ? 0
                : base.start(frame + 1).blocks() - base.start(frame).blocks();
        Slice body = new ByteSink().putCounted(list.slice()).put(own.slice()).slice();
        file.addFrame(base.excerpt(source, blocks, Slice.EMPTY, Slice.EMPTY).block(), encode(body), length, crc);
        list = new ByteSink();
        own = new ByteSink();
        frame = NO_FRAME;
        length = 0;
        crc = 0;
        gap = 0;
        listedEnd = 0;
        furthest = 0;
    }

    private static boolean fits(BaseLayout.Boundary boundary, long offset, int crcThere) {
        return boundary.originalOffset() != offset || boundary.crc() == crcThere;
    }

    /** Restoring keeps little of what it has passed, so a copy from further back begins a frame. */
    private void copyWithin(int source, long start, long count) {
        long sourceLength =
                base.start(source + 1).originalOffset() - base.start(source).originalOffset();
        if ((frame != NO_FRAME && frame != source)
                || start < furthest - Format.SPLICE_REACH
                || length + count > sourceLength + MOST_BODY
                || own.size() + list.size() >= MOST_BODY) {
            endFrame();
        }
        frame = source;
        if (copyEnd != start || copyStart == copyEnd) {
            listCopy();
            copyStart = start;
        }
        copyEnd = start + count;
        furthest = Math.max(furthest, copyEnd);
    }

    private void listCopy() {
        if (copyEnd > copyStart) {
            list.putVarint(gap).putVarint(copyEnd - copyStart).putSigned(copyStart - listedEnd);
            listedEnd = copyEnd;
            copyStart = copyEnd;
            gap = 0;
        }
    }

    private void add(long count, int theirCrc) {
        crc = CrcShift.after(crc, count, CrcShift.IEEE) ^ theirCrc;
        length += count;
    }

    private Block encode(Slice body) {
        Block block = new Block(0, Format.SPLICE, body);
        if (own.size() > 0) {
            try (Compressor zstd = new ZstdCompressor(ZSTD_LEVEL, body.length(), 8L * MOST_BODY, site)) {
                ByteSink content = new ByteSink().putVarint(body.length()).put(zstd.windowLog);
                content.put(zstd.compress(BodyColumn.text(body), true, site.cancellation()));
                block = new Block(0, Format.ZSTD_SPLICE, content.slice());
            }
            try (BlockCheck check = new BlockCheck(site, 0, null)) {
                check.checkSplice(block, body);
            }
        }
        return block;
    }
}
