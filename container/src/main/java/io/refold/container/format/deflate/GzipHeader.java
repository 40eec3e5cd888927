package io.refold.container.format.deflate;

import io.refold.container.bytes.Bytes;
import io.refold.container.bytes.Slice;
import java.nio.charset.StandardCharsets;

/** The fields of an RFC 1952 member header. */
public final class GzipHeader {
    /** The signature and the compression method, which never vary. */
    public static final Slice MAGIC = Slice.of(new byte[] {0x1F, (byte) 0x8B, 8});

    public static final int FIXED_LENGTH = 10;

    /** Where a BGZF header, which is 18 bytes long, holds its member's length less one. */
    public static final int BGZF_LENGTH_AT = 16;

    private static final int HEADER_CRC = 2;
    private static final int EXTRA = 4;
    private static final int NAME = 8;
    private static final int COMMENT = 16;

    private GzipHeader() {}

    /** Returns the length of the header that the bytes begin with, or -1 if they end first. */
    public static int length(Slice bytes) {
        int flags = bytes.array()[bytes.offset() + 3];
        int at = nameStart(bytes);
        at = (flags & NAME) == 0 ? at : textEnd(bytes, at) + 1;
        at = (flags & COMMENT) == 0 ? at : textEnd(bytes, at) + 1;
        at += (flags & HEADER_CRC) == 0 ? 0 : 2;
        return at <= bytes.length() ? at : -1;
    }

    static String name(Slice header) {
        int start = header.length() < FIXED_LENGTH ? header.length() : nameStart(header);
        if (start >= header.length() || (header.array()[header.offset() + 3] & NAME) == 0) {
            return "";
        }
        return new String(
                header.array(), header.offset() + start, textEnd(header, start) - start, StandardCharsets.UTF_8);
    }

    private static int nameStart(Slice bytes) {
        if ((bytes.array()[bytes.offset() + 3] & EXTRA) == 0) {
            return FIXED_LENGTH;
        }
        int start = FIXED_LENGTH + 2;
        return start > bytes.length() ? start : start + Bytes.shortLe(bytes.array(), bytes.offset() + FIXED_LENGTH);
    }

    private static int textEnd(Slice bytes, int start) {
        int at = start;
        while (at < bytes.length() && bytes.array()[bytes.offset() + at] != 0) {
            at++;
        }
        return at;
    }
}
