package io.refold.container.format.ccitt;

import java.util.Arrays;

/** The columns in which a row's colour changes. A row begins white, so changes with an even number are to black. */
public final class Changes {
    /** A search can step past the last change once for its colour, and its caller once more. */
    private static final int SENTINELS = 3;

    private final int width;
    private final int[] columns;
    private int count;
    private int cursor;

    /** Starts as a white row. */
    public Changes(int width) {
        this.width = width;
        columns = new int[width + SENTINELS];
        clear();
    }

    public void clear() {
        count = 0;
        rewind();
    }

    /** Becomes a row of packed pixels, 1 for black. */
    public void read(byte[] rows, int start) {
        count = 0;
        int last = 0;
        for (int x = 0; x < width; x += Byte.SIZE) {
            int pixels = rows[start + (x / Byte.SIZE)] & 0xFF;
            for (int flips = pixels ^ (((last << Byte.SIZE) | pixels) >> 1); flips != 0; ) {
                int column = x + Integer.numberOfLeadingZeros(flips << (Integer.SIZE - Byte.SIZE));
                flips ^= Integer.highestOneBit(flips);
                if (column < width) {
                    columns[count++] = column;
                }
            }
            last = pixels & 1;
        }
        rewind();
    }

    /** Lets searches begin from the left again. */
    public void rewind() {
        cursor = 0;
        Arrays.fill(columns, count, count + SENTINELS, width);
    }

    /** Returns the number of the first change from a colour after column {@code x}, which may never go down. */
    public int after(int x, int colour) {
        while (cursor < count && columns[cursor] <= x) {
            cursor++;
        }
        return cursor + ((cursor ^ colour) & 1);
    }

    /** Returns a change's column, or the width for those after the last. */
    public int column(int number) {
        return columns[number];
    }
}
