package io.refold.core.deflate;

import java.util.Arrays;

/**
 * The matches of a Deflate64 block that no token can stand for. Models see ordinary tokens for the same text in their
 * place, and so need to know nothing of them. A match is as long as its stand-ins together. It has the distance of the
 * first, or reaches across the whole window if that is a literal.
 */
public final class Outsized {
    /** The length symbol that takes 16 extra bits. */
    public static final int LONG_SYMBOL = 285;

    public static final int LONG_EXTRA_BITS = 16;
    public static final int MAX_LENGTH = Token.MIN_MATCH + (1 << LONG_EXTRA_BITS) - 1;

    /** For each match its first stand-in, then twice their number plus one for the long symbol. */
    private int[] entries = new int[8];

    private int size;

    /** Adds a match after all others. Tokens are counted from the block's first. */
    public void add(int firstToken, int tokenCount, boolean longSymbol) {
        if (2 * size == entries.length) {
            entries = Arrays.copyOf(entries, 4 * size);
        }
        entries[2 * size] = firstToken;
        entries[(2 * size) + 1] = (2 * tokenCount) + (longSymbol ? 1 : 0);
        size++;
    }

    public int size() {
        return size;
    }

    public int firstToken(int match) {
        return entries[2 * match];
    }

    public int tokenCount(int match) {
        return entries[(2 * match) + 1] >>> 1;
    }

    public boolean hasLongSymbol(int match) {
        return (entries[(2 * match) + 1] & 1) != 0;
    }
}
