package io.refold.container.format.jpeg.syntax;

/** A table as a DHT segment spells it at {@code offset}: sixteen counts of codes by length, then the symbols. */
public record HuffmanTable(byte[] bytes, int offset) {
    public static final int MAX_LENGTH = 16;
    public static final int END_OF_BLOCK = 0x00;
    public static final int SIXTEEN_ZEROS = 0xF0;

    /** Returns how many codes have the given length. */
    public int count(int length) {
        return bytes[offset + length - 1] & 0xFF;
    }

    /** Returns a symbol by its rank among the codes. */
    public int symbol(int rank) {
        return bytes[offset + MAX_LENGTH + rank] & 0xFF;
    }

    /** Returns {@code code << 8 | length} by symbol, or zero where it has none. A repeated symbol gets its first. */
    public int[] codes() {
        int[] codes = new int[256];
        int code = 0;
        int rank = 0;
        for (int length = 1; length <= MAX_LENGTH; length++, code <<= 1) {
            for (int i = count(length); i > 0; i--, code++) {
                int symbol = symbol(rank++);
                if (codes[symbol] == 0 && code < 1 << length) {
                    codes[symbol] = (code << 8) | length;
                }
            }
        }
        return codes;
    }

    int size() {
        int size = MAX_LENGTH;
        for (int length = 1; length <= MAX_LENGTH; length++) {
            size += count(length);
        }
        return size;
    }
}
