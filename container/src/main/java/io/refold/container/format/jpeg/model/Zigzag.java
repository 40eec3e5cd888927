package io.refold.container.format.jpeg.model;

/** Where each of a block's 64 coefficients stands, and sets of them as masks, all by zigzag index. */
final class Zigzag {
    /** The AC coefficients with a given horizontal frequency. */
    static final long[] COLUMN = new long[8];
    /** The AC coefficients with a given vertical frequency. */
    static final long[] ROW = new long[8];

    private static final long[] AROUND = new long[64];
    /** The group, the vertical frequency and the horizontal one, in four, four and three bits. */
    private static final int[] PLACES = new int[64];

    static {
        int k = 1;
        for (int diagonal = 1; diagonal < 15; diagonal++) {
            for (int i = Math.max(0, diagonal - 7); i <= Math.min(diagonal, 7); i++, k++) {
                int v = diagonal % 2 == 1 ? i : diagonal - i;
                int u = diagonal - v;
                PLACES[k] = ((u * v == 0 ? 8 + diagonal : Math.min(diagonal - 2, 8)) << 7) | (v << 3) | u;
                COLUMN[u] |= 1L << k;
                ROW[v] |= 1L << k;
            }
        }
        for (k = 1; k < 64; k++) {
            AROUND[k] = threeWide(COLUMN, u(k)) & threeWide(ROW, v(k));
        }
    }

    private Zigzag() {}

    /** Returns the horizontal frequency. */
    static int u(int k) {
        return PLACES[k & 63] & 7;
    }

    static int v(int k) {
        return (PLACES[k & 63] >> 3) & 7;
    }

    /** Returns one of 16 groups that behave alike: 0 to 8 by diagonal in the interior, 9 to 15 along either edge. */
    static int group(int k) {
        return PLACES[k & 63] >> 7;
    }

    /** Returns the AC coefficients at most one step away in both frequencies. */
    static long around(int k) {
        return AROUND[k & 63];
    }

    private static long threeWide(long[] lines, int middle) {
        return lines[Math.max(middle - 1, 0)] | lines[middle] | lines[Math.min(middle + 1, 7)];
    }
}
