package io.refold.container.format.jpeg.syntax;

import io.refold.container.bytes.ByteSink;
import io.refold.container.bytes.Slice;
import java.util.HexFormat;

/** The Huffman tables of the standard's Annex K, which most encoders copy and Motion JPEG frames imply. */
public final class StandardTables {
    /** How many usual ways there are to write them. */
    public static final int SPELLINGS = 4;

    /** DC 0, DC 1, AC 0 and AC 1. */
    private static final String[] TABLES = {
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

    /** For each spelling, its segments; for each of those, its tables' class and id. */
    private static final int[][][] SEGMENTS = {
        {{0x00}, {0x10}, {0x01}, {0x11}}, {{0x00, 0x10, 0x01, 0x11}}, {{0x00, 0x01, 0x10, 0x11}}, {{0x00}, {0x10}},
    };

    private static final Slice[] SPELLED = {spell(0), spell(1), spell(2), spell(3)};

    private StandardTables() {}

    /** Returns whole DHT segments. */
    public static Slice spelling(int index) {
        return SPELLED[index];
    }

    static HuffmanTable table(int tableClass, int id) {
        return new HuffmanTable(HexFormat.of().parseHex(TABLES[2 * tableClass + id]), 0);
    }

    private static Slice spell(int index) {
        ByteSink bytes = new ByteSink();
        for (int[] segment : SEGMENTS[index]) {
            ByteSink body = new ByteSink();
            for (int name : segment) {
                body.put(name).put(Slice.of(table(name >> 4, name & 1).bytes()));
            }
            int length = 2 + body.size();
            bytes.put(0xFF)
                    .put(MarkerParser.HUFFMAN_TABLES)
                    .put(length >> 8)
                    .put(length)
                    .put(body.slice());
        }
        return bytes.slice();
    }
}
