package io.refold.core.deflate;

/** The alphabets of RFC 1951, joined in one range: literals and lengths first, then distances. */
public final class Symbols {
    public static final int FIRST_LENGTH = 257;
    /** How many literal and length symbols a stream may use. */
    public static final int LITERALS = 286;
    /** How many distance symbols a stream may use. Deflate64 has the other two. */
    public static final int DISTANCES = 30;
    /** Where the distance symbols start in the joined range. */
    public static final int FIRST_DISTANCE = 288;

    public static final int COUNT = FIRST_DISTANCE + 32;
    public static final int MAX_BITS = 15;

    private static final char[] LENGTH_SYMBOLS = new char[Token.MAX_MATCH + 1];
    private static final char[] BASES = new char[COUNT];
    private static final byte[] EXTRA_BITS = new byte[COUNT];

    static {
        int length = Token.MIN_MATCH;
        for (int symbol = FIRST_LENGTH; symbol < LITERALS - 1; symbol++) {
            BASES[symbol] = (char) length;
            EXTRA_BITS[symbol] = (byte) Math.max(0, (symbol - FIRST_LENGTH) / 4 - 1);
            for (int i = 0; i < (1 << EXTRA_BITS[symbol]); i++) {
                LENGTH_SYMBOLS[length++] = (char) symbol;
            }
        }
        BASES[LITERALS - 1] = Token.MAX_MATCH;
        LENGTH_SYMBOLS[Token.MAX_MATCH] = LITERALS - 1;
        int distance = 1;
        for (int i = 0; i < COUNT - FIRST_DISTANCE; i++) {
            BASES[FIRST_DISTANCE + i] = (char) distance;
            EXTRA_BITS[FIRST_DISTANCE + i] = (byte) Math.max(0, i / 2 - 1);
            distance += 1 << EXTRA_BITS[FIRST_DISTANCE + i];
        }
    }

    private Symbols() {}

    public static int ofLength(int length) {
        return LENGTH_SYMBOLS[length];
    }

    /** Returns a distance's symbol in the joined range. */
    public static int ofDistance(int distance) {
        int extraBits = extraBitsOfDistance(distance);
        return FIRST_DISTANCE + 2 * extraBits + ((distance - 1) >>> extraBits);
    }

    static int extraBitsOfDistance(int distance) {
        // Each doubling has two symbols, told apart by the bit below the top one. The rest are extra.
        return 30 - Integer.numberOfLeadingZeros((distance - 1) | 2);
    }

    /** Returns the smallest length or distance that a symbol stands for. */
    public static int base(int symbol) {
        return BASES[symbol];
    }

    public static int extraBits(int symbol) {
        return EXTRA_BITS[symbol];
    }

    /** Returns a symbol's code length in a block with fixed codes. */
    public static int fixedLength(int symbol) {
        if (symbol >= FIRST_DISTANCE) {
            return 5;
        }
        return symbol < 144 || symbol >= 280 ? 8 : symbol < Token.END ? 9 : 7;
    }
}
