package io.refold.container.format.dataset.scan;

import io.refold.container.bytes.Slice;
import io.refold.container.format.dataset.IndicesTransform;
import io.refold.container.format.numbers.NumbersTransform;

/**
 * Parquet's runs of repeated and of bit-packed numbers: as many whole ones at the start of some bytes as
 * {@link IndicesTransform} can make in one step.
 *
 * @param numbers how many they spell, where a repeated one counts once
 * @param count how many they stand for
 */
record ParquetRuns(Slice bytes, int bits, int numbers, long count) {
    /** Takes the parts of runs in order. */
    interface Visitor {
        default void header(int header) {}

        void number(long value, int times);
    }

    private static final int MAX_HEADER = 4;

    /** Follows the headers alone. */
    static ParquetRuns measure(Slice bytes, int bits) {
        byte[] array = bytes.array();
        int most = NumbersTransform.MAX_LENGTH / IndicesTransform.width(bits);
        int at = bytes.offset();
        int numbers = 0;
        long count = 0;
        for (int header = header(bytes, at); header >= 0; header = header(bytes, at)) {
            boolean packed = (header & 1) != 0;
            long spelt = packed ? (long) IndicesTransform.GROUP * (header >> 1) : 1;
            long end = at + headerLength(header) + (((spelt * bits) + 7) / 8);
            if (end > bytes.end()
                    || numbers + spelt > most
                    || (!packed && (array[(int) end - 1] & 0xFF) >> (((bits - 1) & 7) + 1) != 0)) {
                break;
            }
            at = (int) end;
            numbers += (int) spelt;
            count += packed ? spelt : header >> 1;
        }
        return new ParquetRuns(bytes.slice(0, at - bytes.offset()), bits, numbers, count);
    }

    void visit(Visitor visitor) {
        byte[] array = bytes.array();
        for (int at = bytes.offset(); at < bytes.end(); ) {
            int header = header(bytes, at);
            at += headerLength(header);
            visitor.header(header);
            boolean packed = (header & 1) != 0;
            long pending = 0;
            int pendingBits = 0;
            for (int left = packed ? IndicesTransform.GROUP * (header >> 1) : 1; left > 0; left--) {
                for (; pendingBits < bits; pendingBits += Byte.SIZE) {
                    pending |= (array[at++] & 0xFFL) << pendingBits;
                }
                visitor.number(pending & ((1L << bits) - 1), packed ? 1 : header >> 1);
                pending >>>= bits;
                pendingBits -= bits;
            }
        }
    }

    /** Returns the varint at an index, or -1 if there is none without needless bytes. */
    private static int header(Slice bytes, int at) {
        int header = 0;
        for (int i = 0; i < MAX_HEADER && at + i < bytes.end(); i++) {
            int octet = bytes.array()[at + i];
            header |= (octet & 0x7F) << (7 * i);
            if (octet >= 0) {
                return octet == 0 ? -1 : header;
            }
        }
        return -1;
    }

    private static int headerLength(int header) {
        return (Integer.SIZE + 6 - Integer.numberOfLeadingZeros(header)) / 7;
    }
}
