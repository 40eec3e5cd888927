package io.refold.container.format.symbols;

import java.util.Arrays;

/** Spells the numbers from zero up as one of 16 symbols, whose odds are learnt, and some bits at even odds. */
public final class Alphabet {
    static final int SYMBOLS = 16;

    /** How many bits follow each symbol. */
    final int[] bits;

    /** The least number of each symbol, and then the least that has none. */
    final int[] least = new int[SYMBOLS + 1];

    /** The symbol of each number. */
    final byte[] symbols;

    /** Takes how many bits follow each symbol. No symbol may begin above 65,535. */
    public Alphabet(int... bits) {
        this.bits = bits.clone();
        for (int symbol = 0; symbol < SYMBOLS; symbol++) {
            least[symbol + 1] = least[symbol] + (1 << bits[symbol]);
        }
        assert bits.length == SYMBOLS && least[SYMBOLS - 1] <= Character.MAX_VALUE;
        symbols = new byte[least[SYMBOLS]];
        for (int symbol = 0; symbol < SYMBOLS; symbol++) {
            Arrays.fill(symbols, least[symbol], least[symbol + 1], (byte) symbol);
        }
    }

    /** Turns 0, -1, 1, -2... into 0, 1, 2, 3... */
    public static int fold(int value) {
        return (value << 1) ^ (value >> 31);
    }

    public static int unfold(int number) {
        return (number >> 1) ^ -(number & 1);
    }
}
