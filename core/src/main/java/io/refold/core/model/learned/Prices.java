package io.refold.core.model.learned;

import io.refold.core.deflate.Symbols;
import io.refold.core.deflate.Token;
import java.util.Arrays;

/** What an optimal parser took each token of a block to cost. */
final class Prices {
    /** The price of one bit. */
    static final int BIT = 16;
    /** Dear enough that no path uses a symbol without a code if it has another way. */
    static final int UNUSED = 48 * BIT;

    /** The block's code counts as much as this many symbols seen. */
    private static final int TRUST = 8;
    /** How far counting may move a price from its code length. */
    private static final int LEEWAY = BIT / 2;

    /** By symbol, extra bits included. */
    final int[] symbols = new int[Symbols.COUNT];
    /** By match length. */
    final int[] lengths = new int[Token.MAX_MATCH + 1];

    private final byte[] code = new byte[Symbols.COUNT];
    private final int[] counts = new int[Symbols.COUNT];
    private int tokenCount;
    private int matchCount;

    /** Starts a block, at the prices of its code. */
    void begin(byte[] codeLengths) {
        System.arraycopy(codeLengths, 0, code, 0, Symbols.COUNT);
        Arrays.fill(counts, 0);
        tokenCount = 0;
        matchCount = 0;
        update();
    }

    void count(int token) {
        tokenCount++;
        if (Token.isMatch(token)) {
            matchCount++;
            counts[Symbols.ofLength(Token.length(token))]++;
            counts[Symbols.ofDistance(Token.distance(token))]++;
        } else {
            counts[token]++;
        }
    }

    /** Moves the prices from whole bits towards the entropy of the tokens counted. */
    void update() {
        for (int symbol = 0; symbol < Symbols.COUNT; symbol++) {
            int bits = code[symbol];
            int total = symbol < Symbols.FIRST_DISTANCE ? tokenCount : matchCount;
            // As if TRUST of this symbol had been seen already, among as many tokens as its code length implies.
            int price = log(total + (TRUST << bits)) - log(counts[symbol] + TRUST);
            price = Learner.clamp(price, BIT * bits - LEEWAY, BIT * bits + LEEWAY);
            symbols[symbol] = bits == 0 ? UNUSED : price + BIT * Symbols.extraBits(symbol);
        }
        for (int length = Token.MIN_MATCH; length <= Token.MAX_MATCH; length++) {
            lengths[length] = symbols[Symbols.ofLength(length)];
        }
    }

    int ofDistance(int match) {
        return symbols[Symbols.ofDistance(Token.distance(match))];
    }

    /** Returns the binary logarithm of a positive value as a price, rounded down. */
    static int log(int value) {
        int result = Learner.width(value) - 1;
        long mantissa = (long) value << (30 - result);
        // Squaring doubles a logarithm, which moves its next fractional bit into the integer part.
        for (int unit = 1; unit < BIT; unit *= 2) {
            mantissa = (mantissa * mantissa) >>> 30;
            int carry = (int) (mantissa >>> 31);
            mantissa >>>= carry;
            result = 2 * result + carry;
        }
        return result;
    }
}
