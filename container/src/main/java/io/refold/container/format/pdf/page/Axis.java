package io.refold.container.format.pdf.page;

/** The positions lately seen along one axis, latest first. */
public final class Axis {
    /** As many as a selector of one byte can name. */
    public static final int SIZE = 0x80 - PageMarks.RECENT;

    private final long[] recent = new long[SIZE];

    public long get(int index) {
        return recent[index];
    }

    /** Returns the first index of a position, or -1. */
    public int find(long position) {
        for (int i = 0; i < SIZE; i++) {
            if (recent[i] == position) {
                return i;
            }
        }
        return -1;
    }

    /** Puts a position first, in the place of the one at an index. */
    public void promote(int index, long position) {
        System.arraycopy(recent, 0, recent, 1, index);
        recent[0] = position;
    }
}
