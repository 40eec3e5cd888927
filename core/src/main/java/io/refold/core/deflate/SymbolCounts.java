package io.refold.core.deflate;

import java.util.Arrays;

/** How often a block uses each symbol. */
public final class SymbolCounts {
    /** Indexed as in {@link Symbols}. The end of the block counts once. */
    public final int[] counts = new int[Symbols.COUNT];

    public void count(Block block) {
        int[] counts = this.counts;
        int[] tokens = block.tokens;
        Arrays.fill(counts, 0);
        for (int i = block.firstToken, end = i + block.tokenCount; i < end; i++) {
            int token = tokens[i];
            if (token < Token.END) {
                counts[token]++;
            } else {
                counts[Symbols.ofLength(Token.length(token))]++;
                counts[Symbols.ofDistance(Token.distance(token))]++;
            }
        }
        counts[Token.END] = 1;
    }

    /** Returns the bits that the symbols take under the given code lengths, extra bits included. */
    public long bits(byte[] lengths) {
        long bits = 0;
        for (int symbol = 0; symbol < Symbols.COUNT; symbol++) {
            bits += (long) counts[symbol] * (lengths[symbol] + Symbols.extraBits(symbol));
        }
        return bits;
    }

    /** Returns the bits that the symbols take under the fixed codes, extra bits included. */
    public long fixedBits() {
        return bits(BlockWriter.FIXED_LENGTHS);
    }
}
