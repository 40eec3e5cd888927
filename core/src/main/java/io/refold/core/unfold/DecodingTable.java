package io.refold.core.unfold;

import io.refold.core.deflate.Symbols;
import io.refold.core.deflate.Token;
import java.util.Arrays;

/**
 * Decodes one Huffman code. An entry holds, from its lowest bit: the bits that the symbol takes with its extra bits
 * (8), the length of its code (4), its kind (4) and its literal or base value (16).
 */
final class DecodingTable {
    static final int LITERAL = 1 << 12;
    static final int MATCH = 1 << 13;
    static final int END = 1 << 14;

    /** A distance that only Deflate64 has. */
    static final int FAR = 1 << 15;

    private static final int[] MEANINGS = new int[Symbols.COUNT];

    static {
        for (int symbol = 0; symbol < Symbols.COUNT; symbol++) {
            if (symbol < Token.END) {
                MEANINGS[symbol] = (symbol << 16) | LITERAL;
            } else if (Symbols.base(symbol) > 0) {
                int kind = symbol < Symbols.FIRST_DISTANCE + Symbols.DISTANCES ? MATCH : FAR;
                MEANINGS[symbol] = (Symbols.base(symbol) << 16) | kind | Symbols.extraBits(symbol);
            }
        }
        MEANINGS[Token.END] = END;
    }

    /** Indexed by the next bits under {@link #mask}. Zero for longer codes, which are too rare to deserve tables. */
    final int[] entries;

    int mask;

    private final int[] counts = new int[Symbols.MAX_BITS + 1];
    private final int[] places = new int[Symbols.MAX_BITS + 1];
    private final int[] sorted = new int[Symbols.FIRST_DISTANCE];
    private int firstLongCode;
    private int firstLongPlace;

    DecodingTable(int bits) {
        entries = new int[1 << bits];
    }

    /** Returns false unless the code is complete or, as zlib also accepts, empty or a single code of one bit. */
    boolean build(byte[] lengths, int from, int to) {
        Arrays.fill(counts, 0);
        for (int symbol = from; symbol < to; symbol++) {
            if (lengths[symbol] != 0) {
                counts[lengths[symbol]]++;
            }
        }
        int space = 1 << Symbols.MAX_BITS;
        int used = 0;
        int longest = 1;
        for (int length = 1; length <= Symbols.MAX_BITS; length++) {
            places[length] = used;
            used += counts[length];
            space -= counts[length] << (Symbols.MAX_BITS - length);
            longest = counts[length] > 0 ? length : longest;
        }
        if (space < 0 || (space > 0 && longest > 1)) {
            return false;
        }
        for (int symbol = from; symbol < to; symbol++) {
            int length = lengths[symbol];
            if (length != 0) {
                sorted[places[length]++] = MEANINGS[symbol] + ((length << 8) | length);
            }
        }
        fill(Math.min(longest, Integer.numberOfTrailingZeros(entries.length)));
        return true;
    }

    private void fill(int bits) {
        int code = 0;
        int place = 0;
        entries[0] = 0;
        for (int length = 1; length <= bits; length++) {
            System.arraycopy(entries, 0, entries, 1 << (length - 1), 1 << (length - 1));
            code <<= 1;
            for (int left = counts[length]; left > 0; left--) {
                entries[Integer.reverse(code++) >>> -length] = sorted[place++];
            }
        }
        mask = (1 << bits) - 1;
        firstLongCode = code;
        firstLongPlace = place;
    }

    /** Returns the entry for the next bits. It has no kind if they are no valid symbol. */
    int decode(long bits) {
        int entry = entries[(int) bits & mask];
        return entry != 0 ? entry : decodeLong(bits);
    }

    int decodeLong(long bits) {
        int reversed = Integer.reverse((int) bits);
        int first = firstLongCode;
        int place = firstLongPlace;
        for (int length = Integer.bitCount(mask) + 1; length <= Symbols.MAX_BITS; length++) {
            first <<= 1;
            int rank = (reversed >>> -length) - first;
            if (rank >= 0 && rank < counts[length]) {
                return sorted[place + rank];
            }
            first += counts[length];
            place += counts[length];
        }
        return 0;
    }

    /** Returns how many bits an entry's symbol takes, with its extra bits. */
    static int size(int entry) {
        return entry & 0xFF;
    }

    /** Returns the length or distance that an entry and the bits it was decoded from stand for. */
    static int value(int entry, long bits) {
        return (entry >>> 16) + (((int) bits & ((1 << entry) - 1)) >>> ((entry >>> 8) & 15));
    }
}
