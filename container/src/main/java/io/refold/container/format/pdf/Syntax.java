package io.refold.container.format.pdf;

import io.refold.container.bytes.Ascii;
import io.refold.container.bytes.Slice;

/** The little of PDF's syntax that restoring needs. */
public final class Syntax {
    public static final Slice HEADER = Slice.of(Ascii.of("%PDF-"));
    public static final Slice REFERENCE_END = Slice.of(Ascii.of(" 0 R"));
    public static final Slice OBJECT_HEADER_END = Slice.of(Ascii.of(" 0 obj"));
    public static final int END_STREAM_LENGTH = 9;

    private static final byte[] END_STREAM = Ascii.of("endstream");

    private Syntax() {}

    /** Tells whether a byte can be part of a name, keyword or number. */
    public static boolean isRegular(byte octet) {
        return switch (octet) {
            case '(', ')', '<', '>', '[', ']', '{', '}', '/', '%' -> false;
            default -> (octet & 0xFF) > ' ';
        };
    }

    public static int skipRegular(byte[] bytes, int from, int limit) {
        int at = from;
        while (at < limit && isRegular(bytes[at])) {
            at++;
        }
        return at;
    }

    /** Returns where the first "endstream" begins, or -1. */
    public static int findEndOfStream(byte[] bytes, int from, int limit) {
        return Ascii.find(bytes, from, limit, END_STREAM);
    }
}
