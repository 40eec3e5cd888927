package io.refold.container.format.jpeg.syntax;

import java.util.HexFormat;

/** A table as a DHT segment spells it at {@code offset}: sixteen counts of codes by length, then the symbols. */
public record HuffmanTable(byte[] bytes, int offset) {
    public static final int MAX_LENGTH = 16;
    public static final int END_OF_BLOCK = 0x00;
    public static final int SIXTEEN_ZEROS = 0xF0;

    /** Annex K of the standard: DC 0, DC 1, AC 0, AC 1. Motion JPEG frames use them without saying so. */
    private static final String[] IMPLIED = {
        "00010501010101010100000000000000000102030405060708090a0b",
        "00030101010101010101010000000000000102030405060708090a0b",
        "0002010303020403050504040000017d01020300041105122131410613516107227114328191a1082342b1c11552d1f0"
                + "2433627282090a161718191a25262728292a3435363738393a434445464748494a535455565758595a63646566676869"
                + "6a737475767778797a838485868788898a92939495969798999aa2a3a4a5a6a7a8a9aab2b3b4b5b6b7b8b9bac2c3c4c5"
                + "c6c7c8c9cad2d3d4d5d6d7d8d9dae1e2e3e4e5e6e7e8e9eaf1f2f3f4f5f6f7f8f9fa",
        "00020102040403040705040400010277000102031104052131061241510761711322328108144291a1b1c109233352f0"
                + "156272d10a162434e125f11718191a262728292a35363738393a434445464748494a535455565758595a636465666768"
                + "696a737475767778797a82838485868788898a92939495969798999aa2a3a4a5a6a7a8a9aab2b3b4b5b6b7b8b9bac2c3"
                + "c4c5c6c7c8c9cad2d3d4d5d6d7d8d9dae2e3e4e5e6e7e8e9eaf2f3f4f5f6f7f8f9fa",
    };

    static HuffmanTable implied(int tableClass, int id) {
        return new HuffmanTable(HexFormat.of().parseHex(IMPLIED[2 * tableClass + id]), 0);
    }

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
                    codes[symbol] = code << 8 | length;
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
