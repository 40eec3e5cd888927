package io.refold.core.correction;

import java.util.Arrays;

/**
 * Empties tables of positions without writing to them, so that small streams clear nothing. Entries hold a position
 * plus a base, and raising the base puts them all out of every match's reach.
 */
public final class TableBase {
    /** An outdated entry, like a zero, reads as a position at least this far before the text. */
    public static final int GAP = 1 << 16;

    private int base;
    private int end;

    /** Returns the base for positions up to {@code textEnd}. Only when those would overflow are the tables cleared. */
    public int raise(int textEnd, int[]... tables) {
        long next = (long) base + end + GAP;
        if (next + textEnd > Integer.MAX_VALUE - 2 * GAP) {
            for (int[] table : tables) {
                Arrays.fill(table, 0);
            }
            next = GAP;
        }
        base = (int) next;
        end = textEnd;
        assert (long) base + end <= Integer.MAX_VALUE - 2 * GAP : "a position plus the base fits an int";
        return base;
    }
}
