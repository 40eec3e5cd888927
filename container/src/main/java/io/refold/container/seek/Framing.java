package io.refold.container.seek;

import io.refold.container.bytes.Bytes;
import io.refold.container.bytes.Refusal;
import io.refold.container.bytes.Slice;
import io.refold.container.frame.Base;
import io.refold.container.frame.BlockParser;
import io.refold.container.frame.CrcShift;
import io.refold.container.frame.Format;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.SeekableByteChannel;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** Walks from block to block of a packed file and decodes none, so it needs no base, no codec and no memory. */
public final class Framing {
    /** Of concatenated files, those of the whole. */
    public record Facts(long originalLength, int crc, boolean seekable, List<String> baseHashes) {}

    /** The type, the longest length and the CRC-32. */
    public static final int LONGEST_TRAILER = Head.LONGEST + Integer.BYTES;

    /** Finding the end through a longer index would cost more than it saves. */
    private static final long INDEX_MEMORY = 64 << 20;

    private final PackedChannel file;
    private final long size;
    private final boolean checksAll;
    private final Set<String> baseHashes = new LinkedHashSet<>();
    private long originalLength;
    private int crc;
    private boolean seekable = true;

    private Framing(PackedChannel file, long size, boolean checksAll) {
        this.file = file;
        this.size = size;
        this.checksAll = checksAll;
    }

    /** Reads the heads of the blocks or, if it {@code checksAll}, every byte for their checksums. */
    public static Facts read(SeekableByteChannel channel, boolean checksAll) throws IOException {
        return new Framing(new PackedChannel(channel), channel.size(), checksAll).walk();
    }

    /** Tells whether some bytes end in what looks like a trailer, and one damaged byte does not explain why they differ. */
    public static boolean endsInOtherTrailer(Slice found, Slice expected) {
        if (found.sameBytes(expected) || Flip.between(expected, found, 0) != null) {
            return false;
        }
        for (int at = 0; at < found.length(); at++) {
            Head head = Head.parse(found.from(at), at, null);
            if (head != null && head.isTrailer() && head.end() == found.length()) {
                // A CRC-32 of zero is far more likely to be the start of a zeroed sector.
                return Bytes.intLe(found.array(), found.end() - Integer.BYTES) != 0;
            }
        }
        return false;
    }

    private Facts walk() throws IOException {
        long at = 0;
        do {
            requireHeader(at);
            at = walkFile(at + Format.HEADER_LENGTH);
        } while (at < size);
        return new Facts(originalLength, crc, seekable, List.copyOf(baseHashes));
    }

    private void requireHeader(long at) throws IOException {
        Slice header = file.read(at, Format.HEADER_LENGTH);
        try {
            new BlockParser(at, false, 0).parse(ByteBuffer.wrap(header.toArray()));
        } catch (Refusal e) {
            throw at > 0 && e.kind() == Refusal.Kind.NOT_OURS
                    ? Refusal.damaged("junk follows the packed data").at(at)
                    : e;
        }
    }

    /** Returns the end of the trailer. */
    private long walkFile(long firstBlock) throws IOException {
        boolean indexed = false;
        boolean chained = true;
        int previous = 0;
        for (long at = firstBlock, count = 0; ; count++) {
            PackedChannel.checkInterrupt();
            Head head = head(at);
            if (head.isTrailer()) {
                seekable &= indexed;
                addTrailer(head, at);
                return head.end();
            }
            // A checksum builds on the one before, so without all of them only a run from a start can be checked.
            chained = checksAll || head.type() == Format.MARK || (chained && namesBase(head));
            previous = chained ? check(head, previous, at) : 0;
            if (namesBase(head)) {
                baseHashes.add(Base.hex(file.read(head.contentStart(), Base.HASH_LENGTH)));
            }
            indexed = head.type() == Format.INDEX;
            // A mark and the name of the base come first, and then nothing of interest until the index.
            boolean skips = !checksAll && count == 1 && firstBlock == Format.HEADER_LENGTH && !indexed;
            at = skips ? Math.max(head.end(), endOfFrames()) : head.end();
        }
    }

    private static boolean namesBase(Head head) {
        return (head.type() == Format.BASE || head.type() == Format.EXCERPT) && head.length() >= Base.HASH_LENGTH;
    }

    private Head head(long at) throws IOException {
        Slice bytes = file.read(at, Head.LONGEST);
        Head head = Head.parse(bytes, at, null);
        if (head == null ? bytes.length() == Head.LONGEST : !head.isTrailer() && head.length() > Format.MAX_LENGTH) {
            throw Refusal.damaged("a length is malformed").at(at);
        } else if (head == null || head.end() > size) {
            throw new Refusal(Refusal.Kind.TRUNCATED, size == 0 ? "the input is empty" : "the input ends early")
                    .at(size);
        }
        return head;
    }

    /** Returns what the next block's checksum begins with. */
    private int check(Head head, int previous, long at) throws IOException {
        int computed = head.checksum(previous, file);
        if (computed != head.storedChecksum(file)) {
            throw Refusal.damaged("a block's checksum is wrong").at(at);
        }
        return head.link(previous, computed);
    }

    private void addTrailer(Head trailer, long at) throws IOException {
        crc = CrcShift.after(crc, trailer.length(), CrcShift.IEEE) ^ trailer.storedChecksum(file);
        originalLength += trailer.length();
        if (originalLength < 0) {
            throw Refusal.damaged("a length is malformed").at(at);
        }
    }

    /** Returns where the last mark lies if this is one seekable file, and otherwise 0. */
    private long endOfFrames() throws IOException {
        try {
            List<IndexReader.Located> frames = IndexReader.read(file, INDEX_MEMORY);
            IndexReader.Located last = frames.isEmpty() ? null : frames.get(frames.size() - 1);
            boolean alone = last != null && last.packedOffset() == last.mark().packedOffset();
            return last != null && alone ? last.packedOffset() + last.packedLength() : 0;
        } catch (Refusal noIndex) {
            return 0;
        }
    }
}
