package io.refold.archive.tar;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.refold.RefoldOptions;
import io.refold.RefoldOutputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.Instant;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.Map;

/** Makes the index of members, which docs/format/archive-index.md specifies. It holds only packed pages. */
public final class IndexWriter {
    private static final int PAGE_LENGTH = 512 << 10;

    private final ByteArrayOutputStream pages = new ByteArrayOutputStream();
    private final Map<Index.Column, ByteArrayOutputStream> columns = new EnumMap<>(Index.Column.class);
    private final Map<Owner, Integer> owners = new HashMap<>();
    private final SumsWriter sums = new SumsWriter();
    private String name = "";
    private Instant time = Instant.EPOCH;
    private long end;
    private int filled;

    public void add(Entry entry) throws IOException {
        if (filled >= PAGE_LENGTH) {
            endPage(new byte[0]);
        }
        Header header = entry.header();
        put(Index.Column.SHAPES, header.kind().number);
        put(Index.Column.SHAPES, (entry.offset() - end) / Pax.RECORD);
        put(Index.Column.SHAPES, header.mode());
        putOwner(header.owner());
        int shared = 0;
        while (shared < Math.min(name.length(), header.name().length())
                && name.charAt(shared) == header.name().charAt(shared)) {
            shared++;
        }
        put(Index.Column.PREFIXES, shared);
        put(header.name().substring(shared));
        if (Index.hasLink(header.kind())) {
            put(header.link());
        }
        if (Index.hasSize(header.kind())) {
            put(Index.Column.SIZES, header.size());
        }
        Instant modified = header.modified();
        putSigned(Index.Column.SECONDS, modified.getEpochSecond() - time.getEpochSecond());
        putSigned(Index.Column.NANOS, modified.getNano() - (long) time.getNano());
        name = header.name();
        time = modified;
        end = entry.offset() + header.dataLength();
    }

    /** Adds the sums of the latest member. Either all that {@link Sums#areKeptFor can} have them, or none. */
    public void add(Sums ofMember) {
        sums.add(ofMember);
    }

    /** Returns the index of a tar of this length, whose frames are packed with these options. */
    public byte[] finish(long tarLength, RefoldOptions options) throws IOException {
        endPage(sums.finish());
        byte[] bar = options.isCompatibleWith("1.1") ? new byte[0] : Index.BAR;
        return ByteBuffer.allocate(Index.HEAD_LENGTH + bar.length + pages.size())
                .order(ByteOrder.LITTLE_ENDIAN)
                .putInt(Index.MAGIC)
                .putLong(tarLength)
                .put(bar)
                .put(pages.toByteArray())
                .array();
    }

    private void putOwner(Owner owner) {
        Integer known = owners.putIfAbsent(owner, owners.size());
        put(Index.Column.SHAPES, known == null ? 0 : known + 1);
        if (known == null) {
            put(Index.Column.SHAPES, owner.userId());
            put(Index.Column.SHAPES, owner.groupId());
            put(owner.user());
            put(owner.group());
        }
    }

    /** Release 1.1 restores the pages and so passes over their note, which is why the sums lie there. */
    private void endPage(byte[] note) throws IOException {
        if (filled == 0) {
            return;
        }
        ByteArrayOutputStream page = new ByteArrayOutputStream(filled + 32);
        for (Index.Column column : Index.Column.values()) {
            putVarint(page, column(column).size());
            column(column).writeTo(page);
        }
        try (RefoldOutputStream packed = new RefoldOutputStream(pages, Index.OPTIONS.withSeekable(8 * PAGE_LENGTH))) {
            page.writeTo(packed);
            packed.finish(note);
        }
        columns.clear();
        owners.clear();
        filled = 0;
    }

    private void put(String text) {
        column(Index.Column.TEXTS).writeBytes((text + '\0').getBytes(ISO_8859_1));
        filled += text.length() + 1;
    }

    private void putSigned(Index.Column column, long value) {
        put(column, (value << 1) ^ (value >> 63));
    }

    private void put(Index.Column column, long value) {
        filled += putVarint(column(column), value);
    }

    private ByteArrayOutputStream column(Index.Column column) {
        return columns.computeIfAbsent(column, unused -> new ByteArrayOutputStream());
    }

    private static int putVarint(ByteArrayOutputStream out, long value) {
        int before = out.size();
        long rest = value;
        while (rest >= 0x80) {
            out.write((int) rest | 0x80);
            rest >>= 7;
        }
        out.write((int) rest);
        return out.size() - before;
    }
}
