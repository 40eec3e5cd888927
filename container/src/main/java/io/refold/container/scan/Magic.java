package io.refold.container.scan;

import io.refold.container.bytes.Bytes;
import org.jspecify.annotations.Nullable;

/**
 * The first four bytes of well-known kinds of file. They tell where the next file begins after one that breaks off,
 * and what to call a file that no reader takes. A format works without being listed here.
 */
public enum Magic {
    GZIP("gzip", true, 0x1F8B0800, 0x1F8B0804, 0x1F8B0808),
    ZIP("zip", true, 0x504B0304, 0x504B0102),
    PNG("png", true, 0x89504E47),
    JPEG("jpeg", true, 0xFFD8FFE0, 0xFFD8FFE1, 0xFFD8FFE2, 0xFFD8FFDB, 0xFFD8FFEE, 0xFFD8FFFE),
    PDF("pdf", true, 0x25504446),
    GIF("gif", true, 0x47494638),
    TIFF("tiff", true, 0x49492A00, 0x4D4D002A),
    OLE("ole", true, 0xD0CF11E0),
    AVRO("avro", true, 0x4F626A01),
    BZIP2(
            "bzip2",
            true,
            0x425A6831,
            0x425A6832,
            0x425A6833,
            0x425A6834,
            0x425A6835,
            0x425A6836,
            0x425A6837,
            0x425A6838,
            0x425A6839),
    XZ("xz", false, 0xFD377A58),
    ZSTD("zstd", false, 0x28B52FFD),
    LZ4("lz4", false, 0x04224D18),
    SEVEN_ZIP("7z", false, 0x377ABCAF),
    RAR("rar", false, 0x52617221),
    CAB("cab", false, 0x4D534346),
    MP3("mp3", false, 0x49443303, 0x49443304),
    JPEG_2000("jpeg 2000", false, 0xFF4FFF51),
    WOFF2("woff2", false, 0x774F4632);

    private static final Magic[] ALL = values();

    /** Whether any magic begins with each byte, which spares a search most comparisons. */
    private static final boolean[] LEADS = new boolean[256];

    static {
        for (Magic magic : ALL) {
            for (int word : magic.words) {
                LEADS[word >>> 24] = true;
            }
        }
    }

    final String format;

    /** Whether Refold has a reader for it. */
    final boolean opened;

    @SuppressWarnings("ImmutableEnumChecker") // It never leaves this class.
    private final int[] words;

    Magic(String format, boolean opened, int... words) {
        this.format = format;
        this.opened = opened;
        this.words = words;
    }

    /** Returns the kind of file that begins at an index, if any does. */
    public static @Nullable Magic at(byte[] bytes, int at, int limit) {
        if (limit - at < Integer.BYTES || !LEADS[bytes[at] & 0xFF]) {
            return null;
        }
        int actual = Bytes.intBe(bytes, at);
        for (Magic magic : ALL) {
            for (int word : magic.words) {
                if (word == actual) {
                    return magic;
                }
            }
        }
        return null;
    }

    /**
     * Returns how far from the layer's position another file begins, from {@code from} and before {@code to}, or -1.
     * Ask only about bytes that a broken stream has run over: one in a hundred million looks like a file by chance.
     */
    public static int nextFile(Layer layer, int from, int to) {
        byte[] bytes = layer.bytes();
        int start = layer.position();
        int limit = layer.limit();
        for (int skip = from, end = Math.min(to, layer.available()); skip < end; skip++) {
            if (at(bytes, start + skip, limit) != null) {
                return skip;
            }
        }
        return -1;
    }
}
