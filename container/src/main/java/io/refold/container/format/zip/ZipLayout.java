package io.refold.container.format.zip;

import io.refold.container.bytes.Bytes;
import io.refold.container.bytes.Slice;

/** Where the fields of ZIP's records lie (PKWARE's APPNOTE, section 4.3). */
public final class ZipLayout {
    public static final int LOCAL_SIGNATURE = 0x04034B50;
    public static final int LOCAL_VERSION = 4;
    public static final int LOCAL_FLAGS = 6;
    public static final int LOCAL_METHOD = 8;

    /** The CRC-32, the compressed size and the plain size, here called the sums. */
    public static final int LOCAL_SUMS = 14;

    public static final int SUMS_LENGTH = 12;
    public static final int LOCAL_NAME_LENGTH = 26;
    public static final int LOCAL_EXTRA_LENGTH = 28;
    public static final int LOCAL_FIXED = 30;

    public static final int DESCRIPTOR_SIGNATURE = 0x08074B50;

    public static final int CENTRAL_SIGNATURE = 0x02014B50;
    public static final int CENTRAL_NAME_LENGTH = 28;
    public static final int CENTRAL_EXTRA_LENGTH = 30;
    public static final int CENTRAL_COMMENT_LENGTH = 32;
    public static final int CENTRAL_OFFSET = 42;
    public static final int CENTRAL_FIXED = 46;

    public static final int END_SIGNATURE = 0x06054B50;
    public static final int END_LENGTH = 22;

    private ZipLayout() {}

    public static int localLength(byte[] bytes, int at) {
        return LOCAL_FIXED
                + Bytes.shortLe(bytes, at + LOCAL_NAME_LENGTH)
                + Bytes.shortLe(bytes, at + LOCAL_EXTRA_LENGTH);
    }

    public static Slice localName(Slice header) {
        return header.slice(LOCAL_FIXED, Bytes.shortLe(header.array(), header.offset() + LOCAL_NAME_LENGTH));
    }

    public static Slice localExtra(Slice header) {
        return header.from(LOCAL_FIXED + localName(header).length());
    }

    public static int centralLength(byte[] bytes, int at) {
        return CENTRAL_FIXED
                + Bytes.shortLe(bytes, at + CENTRAL_NAME_LENGTH)
                + Bytes.shortLe(bytes, at + CENTRAL_EXTRA_LENGTH)
                + Bytes.shortLe(bytes, at + CENTRAL_COMMENT_LENGTH);
    }

    public static Slice centralName(Slice record) {
        return record.slice(CENTRAL_FIXED, Bytes.shortLe(record.array(), record.offset() + CENTRAL_NAME_LENGTH));
    }

    public static Slice centralExtra(Slice record) {
        return record.slice(
                CENTRAL_FIXED + centralName(record).length(),
                Bytes.shortLe(record.array(), record.offset() + CENTRAL_EXTRA_LENGTH));
    }

    public static Slice centralComment(Slice record) {
        return record.from(CENTRAL_FIXED
                + centralName(record).length()
                + centralExtra(record).length());
    }
}
