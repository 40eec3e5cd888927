package io.refold.container.format.dataset.scan;

import io.refold.container.bytes.ByteSource;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The header of a Parquet page, as parquet.thrift in github.com/apache/parquet-format defines it.
 *
 * @param length of the header itself
 * @param storedLength of what follows it
 * @param count how many values the page has, nulls included where it {@code startsWithLevels}
 * @param levelsLength in the second version of data pages, how many bytes come before the compressed ones
 */
record PageHeader(
        int length,
        int storedLength,
        int plainLength,
        int count,
        int encoding,
        boolean startsWithLevels,
        int levelsLength) {
    static final int DATA = 0;
    static final int DICTIONARY = 2;
    static final int DATA_V2 = 3;

    static final int PLAIN = 0;
    static final int PLAIN_DICTIONARY = 2;
    static final int RLE_DICTIONARY = 8;

    // The types of Thrift's compact protocol that a header has.
    private static final int TRUE = 1;
    private static final int FALSE = 2;
    private static final int I32 = 5;
    private static final int I64 = 6;
    private static final int BINARY = 8;
    private static final int STRUCT = 12;

    /** Room for every field that is needed here. */
    private static final int FIELDS = 10;

    private static final int MAX_DEPTH = 3;

    /**
     * Reads a header, or returns null if these bytes are none.
     *
     * @throws Refusal if they end too soon
     */
    static @Nullable PageHeader read(ByteSource bytes) {
        int before = bytes.remaining();
        long[][] fields = new long[MAX_DEPTH][FIELDS];
        Arrays.fill(fields[1], -1);
        if (!readStruct(bytes, fields, 0)) {
            return null;
        }
        long type = fields[0][1];
        long plain = fields[0][2];
        long stored = fields[0][3];
        long[] inner = fields[1];
        long count = inner[1] - (type == DATA_V2 ? inner[2] : 0);
        long encoding = type == DICTIONARY ? PLAIN : inner[type == DATA_V2 ? 4 : 2];
        long levels = type == DATA_V2 ? inner[5] + inner[6] : 0;
        // Each of them has to be from 0 to the largest int.
        if ((plain | stored | count | encoding | levels) >>> 31 != 0 || levels > Math.min(plain, stored)) {
            return null;
        }
        return new PageHeader(
                before - bytes.remaining(), (int) stored, (int) plain, (int) count, (int) encoding, type == DATA, (int)
                        levels);
    }

    /** Keeps the integers of a struct by their ids, and those of the structs in it one depth down. */
    private static boolean readStruct(ByteSource bytes, long[][] fields, int depth) {
        int id = 0;
        for (int lead = bytes.get(); lead != 0; lead = bytes.get()) {
            int type = lead & 15;
            id += lead >> 4;
            if (lead >> 4 == 0 || id >= 2 * FIELDS) {
                return false;
            } else if (type == I32 || type == I64) {
                fields[depth][id < FIELDS ? id : 0] = bytes.getSigned();
            } else if (type == BINARY) {
                bytes.takeCounted();
            } else if (type == STRUCT
                    ? depth + 1 == MAX_DEPTH || !readStruct(bytes, fields, depth + 1)
                    : type != TRUE && type != FALSE) {
                return false;
            }
        }
        return true;
    }
}
