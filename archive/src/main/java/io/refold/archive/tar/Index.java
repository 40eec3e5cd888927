package io.refold.archive.tar;

import io.refold.RefoldInputStream;
import io.refold.RefoldOptions;
import java.io.ByteArrayInputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.DateTimeException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Reads the index of members a page at a time. It is part of the format: docs/format/archive-index.md.
 *
 * <p>Offsets are not stored but summed, and each number is read with the most that the rest of the tar allows. So even
 * in a forged index the members lie within the tar, in order and apart, and each takes at least one record of it.
 */
public final class Index implements Closeable {
    enum Column {
        SHAPES,
        PREFIXES,
        TEXTS,
        SIZES,
        SECONDS,
        NANOS
    }

    /** "tar" and the version. */
    static final int MAGIC = 0x01726174;

    static final int HEAD_LENGTH = Integer.BYTES + Long.BYTES;

    /**
     * Release 1.1 extracts by salvaging, and calls a member damaged if its frame has a later id. It takes these bytes
     * before the pages for a packed file of a later version, and so asks for an upgrade before it begins.
     */
    static final byte[] BAR = {(byte) 0x89, 'R', 'F', 'D', (byte) 0xFF};

    /** The least memory that any caller allows, so that every one can read the index. */
    static final RefoldOptions OPTIONS = RefoldOptions.defaults()
            .withMaxDepth(0)
            .withThreads(1)
            .withMemoryLimit(32 << 20)
            .withCompatibility("1.1");

    private static final int MAX_COLUMN = 1 << 20;
    private static final Kind[] KINDS = Kind.values();

    private final InputStream pages;
    private final long tarLength;
    private final Map<Column, InputStream> columns = new EnumMap<>(Column.class);
    private final List<Owner> owners = new ArrayList<>();
    private String name = "";
    private Instant time = Instant.EPOCH;
    private long end;

    /** The note must {@link #describes describe} a tar of this length. */
    public Index(byte[] note, long tarLength) {
        int start = startOfPages(note);
        InputStream packed = new ByteArrayInputStream(note, start, note.length - start);
        pages = note.length == start ? packed : new RefoldInputStream(packed, OPTIONS);
        this.tarLength = tarLength;
    }

    /** Tells whether a note is an index of the version that this release knows, for a tar of this length. */
    public static boolean describes(byte[] note, long tarLength) {
        ByteBuffer head = ByteBuffer.wrap(note).order(ByteOrder.LITTLE_ENDIAN);
        return note.length >= HEAD_LENGTH && head.getInt() == MAGIC && head.getLong() == tarLength;
    }

    static int startOfPages(byte[] note) {
        int afterBar = HEAD_LENGTH + BAR.length;
        boolean barred = note.length >= afterBar && Arrays.equals(note, HEAD_LENGTH, afterBar, BAR, 0, BAR.length);
        return barred ? afterBar : HEAD_LENGTH;
    }

    static boolean hasLink(Kind kind) {
        return kind.sharesData() || kind == Kind.SYMBOLIC_LINK;
    }

    static boolean hasSize(Kind kind) {
        return kind.hasData() || kind == Kind.COPY;
    }

    /** Returns the next member, or null after the last. */
    public @Nullable Entry next() throws IOException {
        if ((columns.isEmpty() || column(Column.SHAPES).available() == 0) && !readPage()) {
            return null;
        }
        Kind kind = KINDS[(int) get(Column.SHAPES, KINDS.length - 1)];
        long headerLength = Pax.RECORD * get(Column.SHAPES, (tarLength - end) / Pax.RECORD);
        int mode = (int) get(Column.SHAPES, Header.MODE_BITS);
        Owner owner = owner();
        name = name.substring(0, (int) get(Column.PREFIXES, name.length())) + text();
        require(headerLength > name.length() && name.length() < MAX_COLUMN);
        String link = hasLink(kind) ? text() : "";
        long offset = end + headerLength;
        long size = hasSize(kind) ? get(Column.SIZES, kind.hasData() ? (tarLength - offset) & -Pax.RECORD : offset) : 0;
        try {
            time = Instant.ofEpochSecond(
                    time.getEpochSecond() + getSigned(Column.SECONDS), time.getNano() + getSigned(Column.NANOS));
        } catch (DateTimeException e) {
            throw new MalformedArchiveException("the index of members holds an impossible time", e);
        }
        Header header = new Header(name, kind, mode, owner, time, size, link);
        end = offset + header.dataLength();
        return new Entry(header, offset);
    }

    @Override
    public void close() throws IOException {
        pages.close();
    }

    private boolean readPage() throws IOException {
        for (InputStream column : columns.values()) {
            require(column.available() == 0);
        }
        columns.clear();
        owners.clear();
        int first = pages.read();
        if (first < 0) {
            return false;
        }
        for (Column column : Column.values()) {
            int length = (int) varint(columns.isEmpty() ? first : pages.read(), pages, MAX_COLUMN);
            byte[] bytes = pages.readNBytes(length);
            require(bytes.length == length);
            columns.put(column, new ByteArrayInputStream(bytes));
        }
        return true;
    }

    private Owner owner() throws IOException {
        int number = (int) get(Column.SHAPES, owners.size());
        if (number > 0) {
            return owners.get(number - 1);
        }
        Owner owner = new Owner(get(Column.SHAPES, 0xFFFFFFFFL), get(Column.SHAPES, 0xFFFFFFFFL), text(), text());
        owners.add(owner);
        return owner;
    }

    private String text() throws IOException {
        StringBuilder text = new StringBuilder();
        InputStream texts = column(Column.TEXTS);
        for (int octet = texts.read(); octet != 0; octet = texts.read()) {
            require(octet > 0);
            text.append((char) octet);
        }
        return text.toString();
    }

    private long getSigned(Column column) throws IOException {
        long value = get(column, Long.MAX_VALUE);
        return (value >>> 1) ^ -(value & 1);
    }

    private long get(Column column, long most) throws IOException {
        return varint(column(column).read(), column(column), most);
    }

    private InputStream column(Column column) {
        return Objects.requireNonNull(columns.get(column));
    }

    private static long varint(int first, InputStream rest, long most) throws IOException {
        long value = 0;
        int octet = first;
        int shift = 0;
        for (; octet >= 0x80 && shift < 56; shift += 7) {
            value |= (long) (octet & 0x7F) << shift;
            octet = rest.read();
        }
        value |= (long) octet << shift;
        require(octet >= 0 && octet < 0x80 && value <= most);
        return value;
    }

    private static void require(boolean condition) throws IOException {
        if (!condition) {
            throw new MalformedArchiveException("the index of members is malformed");
        }
    }
}
