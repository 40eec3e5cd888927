package io.refold.container.format.zip;

import io.refold.container.bytes.ByteSink;
import io.refold.container.bytes.Bytes;
import io.refold.container.bytes.Slice;

/** Predicts each central directory record from a local header and the record before. Serves both directions. */
public final class DirectoryPredictor {
    /** Set in a record's mask if its index is not the one after the previous record's. */
    public static final int JUMPS = 1;

    /** Set if the extra field is the local header's, and so not {@link #templateExtra}. */
    public static final int EXTRA_LOCAL = 2;

    public static final int EXTRA_STORED = 4;

    /** Set if the record matches no local header. Its name is then stored. */
    public static final int ORPHAN = 8;

    public static final int COMMENT_STORED = 16;

    /** The mask's bit for the first field. A field whose bit is set is stored. */
    public static final int FIRST_FIELD_BIT = 5;

    /** Offset and width of each fixed field other than the three lengths, those that vary most first. */
    private static final int[][] FIELDS = {
        {38, 4}, {36, 2}, {4, 2}, {6, 2}, {8, 2}, {10, 2}, {12, 4}, {16, 4}, {20, 4}, {24, 4}, {34, 2}, {42, 4}
    };

    public static final int FIELD_COUNT = FIELDS.length;

    /** A central record has one more two-byte field at its front than a local header. */
    private static final int SHIFT = 2;

    private final LocalHeaders locals;
    private Slice previous = Slice.of(new byte[ZipLayout.CENTRAL_FIXED]);
    private int index = -1;
    private int origin;

    public DirectoryPredictor(LocalHeaders locals) {
        this.locals = locals;
    }

    public static int fieldOffset(int field) {
        return FIELDS[field][0];
    }

    public static int fieldWidth(int field) {
        return FIELDS[field][1];
    }

    public int nextIndex() {
        return index + 1;
    }

    /** Predicts the fixed part of a record for a local header, or for none if the index is -1. */
    public byte[] fixedPart(int localIndex) {
        byte[] record = previous.slice(0, ZipLayout.CENTRAL_FIXED).toArray();
        Bytes.putIntLe(record, 0, ZipLayout.CENTRAL_SIGNATURE);
        if (localIndex >= 0) {
            locals.header(localIndex)
                    .slice(ZipLayout.LOCAL_VERSION, ZipLayout.LOCAL_NAME_LENGTH - ZipLayout.LOCAL_VERSION)
                    .copyTo(record, ZipLayout.LOCAL_VERSION + SHIFT);
            Bytes.putIntLe(
                    record, ZipLayout.CENTRAL_OFFSET, index < 0 ? 0 : (int) locals.position(localIndex) - origin);
        }
        return record;
    }

    /** Returns the previous record's extra field, each block refilled from the local block with its id. */
    public Slice templateExtra(Slice localExtra) {
        byte[] extra = ZipLayout.centralExtra(previous).toArray();
        // Real fields have a few blocks; the cap keeps the search linear on others.
        for (int at = 0, blocks = 0; at + 4 <= extra.length && blocks < 8; blocks++) {
            int length = Math.min(Bytes.shortLe(extra, at + 2), extra.length - at - 4);
            Slice source = block(localExtra, Bytes.shortLe(extra, at));
            if (source.length() >= length) {
                source.slice(0, length).copyTo(extra, at + 4);
            }
            at += 4 + length;
        }
        return Slice.of(extra);
    }

    /** Moves past the real record. */
    public void accept(Slice record, int localIndex) {
        previous = record;
        if (localIndex >= 0) {
            index = localIndex;
            origin = (int) locals.position(index)
                    - Bytes.intLe(record.array(), record.offset() + ZipLayout.CENTRAL_OFFSET);
        }
    }

    /** Predicts the end record of a directory that begins at {@code position} and lies in one step. */
    public Slice endRecord(int records, int length, long position) {
        return new ByteSink(ZipLayout.END_LENGTH)
                .putIntLe(ZipLayout.END_SIGNATURE)
                .putIntLe(0)
                .putIntLe((records & 0xFFFF) | (records << 16))
                .putIntLe(length)
                .putIntLe(index < 0 ? 0 : (int) position - origin)
                .put(0)
                .put(0)
                .slice();
    }

    private static Slice block(Slice extra, int id) {
        for (int at = 0; at + 4 <= extra.length(); ) {
            int length = Math.min(Bytes.shortLe(extra.array(), extra.offset() + at + 2), extra.length() - at - 4);
            if (Bytes.shortLe(extra.array(), extra.offset() + at) == id) {
                return extra.slice(at + 4, length);
            }
            at += 4 + length;
        }
        return Slice.EMPTY;
    }
}
