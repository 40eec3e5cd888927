package io.refold.container.format.jpeg.scan;

import io.refold.container.format.jpeg.syntax.HuffmanTable;
import java.util.Arrays;

/** Finds the symbol that some bits begin with, among just the codes that restoring would write. */
final class HuffmanLookup {
    private static final int QUICK_LENGTH = 10;

    private final HuffmanTable table;
    private final int[] codes;
    private final char[] quick = new char[1 << QUICK_LENGTH];

    HuffmanLookup(HuffmanTable table) {
        this.table = table;
        codes = table.codes();
        for (int symbol = 0; symbol < codes.length; symbol++) {
            int length = codes[symbol] & 0xFF;
            if (length > 0 && length <= QUICK_LENGTH) {
                int first = codes[symbol] >>> 8 << (QUICK_LENGTH - length);
                Arrays.fill(quick, first, first + (1 << (QUICK_LENGTH - length)), (char) ((symbol << 8) | length));
            }
        }
    }

    /** Returns {@code symbol << 8 | length} for the code at the top of {@code bits}, or zero if there is none. */
    int find(int bits) {
        int entry = quick[bits >>> (32 - QUICK_LENGTH)];
        return entry != 0 ? entry : findLong(bits);
    }

    private int findLong(int bits) {
        int firstCode = 0;
        int firstRank = 0;
        for (int length = 1; length <= HuffmanTable.MAX_LENGTH; length++) {
            int code = bits >>> (32 - length);
            int count = table.count(length);
            if (code - firstCode < count) {
                int symbol = table.symbol(firstRank + code - firstCode);
                return codes[symbol] == ((code << 8) | length) ? (symbol << 8) | length : 0;
            }
            firstCode = (firstCode + count) << 1;
            firstRank += count;
        }
        return 0;
    }
}
