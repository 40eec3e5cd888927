package io.refold.container.format.snappy;

import io.refold.container.bytes.Bytes;
import io.refold.container.bytes.Slice;
import java.util.Arrays;
import java.util.function.Predicate;

/** Writes the elements that a {@link Lineage} of Snappy makes of some text. Reusable, by one thread at a time. */
public final class SnappyEncoder {
    /** No match crosses a multiple of this, so a stream can be cut there. */
    public static final int MAX_BLOCK = 1 << 16;

    /** No match is sought so near a block's end. */
    private static final int MARGIN = 15;

    private static final int MIN_MATCH = 4;
    private static final int MIN_TABLE_BITS = 8;
    private static final int MULTIPLIER = 0x1E35A7BD;
    private static final int CASTAGNOLI = 0x82F63B78;

    /** The CRC is linear, so it is the sum of one entry for each of a word's four bytes. */
    private static final int[] CRC_OF_BYTE = new int[4 * 256];

    static {
        for (int i = 0; i < CRC_OF_BYTE.length; i++) {
            int crc = (i & 0xFF) << (Byte.SIZE * (i >> 8));
            for (int bit = 0; bit < Integer.SIZE; bit++) {
                crc = (crc >>> 1) ^ (-(crc & 1) & CASTAGNOLI);
            }
            CRC_OF_BYTE[i] = crc;
        }
    }

    private final char[] table = new char[1 << 15];
    private final byte[] elements = new byte[maxLength(MAX_BLOCK)];
    private int size;
    private boolean crc;
    private int shift;
    private int mask;

    /** Returns the most bytes that the elements of so much text take. */
    public static int maxLength(int plainLength) {
        return plainLength + (plainLength / 6) + 32;
    }

    /** Hands over the elements of one block after another for as long as they are taken, and tells whether all were. */
    public boolean encode(Lineage lineage, Slice text, Predicate<Slice> taker) {
        for (int at = 0; at < text.length(); at += lineage.blockLength) {
            int length = Math.min(lineage.blockLength, text.length() - at);
            int bits = Math.max(Integer.SIZE - Integer.numberOfLeadingZeros(length - 1), MIN_TABLE_BITS);
            bits = Math.min(bits, lineage.maxTableBits);
            crc = lineage.hash == Lineage.Hash.CRC;
            shift = Integer.SIZE - (lineage.hash == Lineage.Hash.TOP_BITS ? bits : lineage.maxTableBits);
            mask = (1 << bits) - 1;
            Arrays.fill(table, 0, mask + 1, (char) 0);
            size = 0;
            parse(text.array(), text.offset() + at, text.offset() + at + length, lineage.hastens);
            if (!taker.test(new Slice(elements, 0, size))) {
                return false;
            }
        }
        return true;
    }

    private void parse(byte[] text, int start, int end, boolean hastens) {
        int last = end - MARGIN;
        int written = start;
        int at = start + 1;
        int patience = 32;
        // A probe right after a match is free: it does not count towards the stride.
        for (int stride = 1; at + stride <= last; stride = at == written ? 1 : patience >> 5) {
            int word = Bytes.intLe(text, at);
            int slot = slot(word);
            int source = start + table[slot];
            table[slot] = (char) (at - start);
            if (Bytes.intLe(text, source) != word) {
                patience += at == written ? 0 : hastens ? stride : 1;
                at += stride;
                continue;
            }
            int length = matchLength(text, source, at, end);
            putLiteral(text, written, at - written);
            putCopy(at - source, length);
            at += length;
            written = at;
            patience = 32;
            if (at < last) {
                table[slot(Bytes.intLe(text, at - 1))] = (char) (at - 1 - start);
            }
        }
        putLiteral(text, written, end - written);
    }

    private int slot(int word) {
        if (!crc) {
            return ((word * MULTIPLIER) >>> shift) & mask;
        }
        int low = CRC_OF_BYTE[word & 0xFF] ^ CRC_OF_BYTE[0x100 | ((word >>> 8) & 0xFF)];
        int high = CRC_OF_BYTE[0x200 | ((word >>> 16) & 0xFF)] ^ CRC_OF_BYTE[0x300 | (word >>> 24)];
        return ((low ^ high) >>> 1) & mask;
    }

    private static int matchLength(byte[] text, int source, int at, int end) {
        int more = Arrays.mismatch(text, source + MIN_MATCH, end, text, at + MIN_MATCH, end);
        assert more >= 0 : "the earlier range is the longer";
        return MIN_MATCH + more;
    }

    private void putLiteral(byte[] text, int from, int length) {
        if (length > 256) {
            put((61 << 2) | ((length - 1) << 8), 3);
        } else if (length > 60) {
            put((60 << 2) | ((length - 1) << 8), 2);
        } else if (length > 0) {
            put((length - 1) << 2, 1);
        }
        System.arraycopy(text, from, elements, size, length);
        size += length;
    }

    /** A long match is cut so that its last piece still has four bytes. */
    private void putCopy(int distance, int length) {
        for (int left = length; left > 0; ) {
            int piece = left >= 68 ? 64 : left > 64 ? 60 : left;
            if (piece < 12 && distance < 2048) {
                put(1 | ((piece - MIN_MATCH) << 2) | ((distance >> 8) << 5) | ((distance & 0xFF) << 8), 2);
            } else {
                put(2 | ((piece - 1) << 2) | (distance << 8), 3);
            }
            left -= piece;
        }
    }

    private void put(int bytes, int count) {
        Bytes.putIntLe(elements, size, bytes);
        size += count;
    }
}
