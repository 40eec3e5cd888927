package io.refold.container.format.pixels;

import io.refold.container.bytes.Bytes;
import java.util.Arrays;

/** PNG's five row filters. Rows are given by the index of their filter type, which their bytes follow. */
public final class RowFilters {
    public static final int TYPES = 5;

    private static final int NONE = 0;
    private static final int SUB = 1;
    private static final int UP = 2;
    private static final int AVERAGE = 3;

    /** Where left and corner agree, Paeth predicts the byte above. So many such bytes are passed in one step. */
    private static final int STRETCH = 64;

    private static final byte[] ZEROS = new byte[STRETCH];

    private final int length;

    /** How far back the byte to the left is. */
    private final int step;

    /** The last two unfiltered rows, each after {@code step} zeros. */
    private byte[] row;

    private byte[] above;

    /** Starts at the top of an image that is not interlaced. */
    public RowFilters(Geometry shape) {
        length = shape.rowLength() - 1;
        step = (shape.components() * shape.bits() + 7) / 8;
        row = new byte[step + length];
        above = new byte[step + length];
    }

    /** Tells whether a row of this type depends on the row above. */
    public static boolean looksUp(int type) {
        return type != NONE && type != SUB;
    }

    /** Moves down to an unfiltered row. */
    public void accept(byte[] plain, int at) {
        swap();
        System.arraycopy(plain, at + 1, row, step, length);
    }

    /** Moves down to a filtered row. */
    public void acceptFiltered(byte[] filtered, int at) {
        swap();
        // Each loop has a method of its own: in one method they are slow to compile.
        int from = at + 1 - step;
        switch (filtered[at]) {
            case NONE -> System.arraycopy(filtered, at + 1, row, step, length);
            case SUB -> addLeft(filtered, from);
            case UP -> addAbove(filtered, from);
            case AVERAGE -> addAverage(filtered, from);
            default -> addPaeth(filtered, from);
        }
    }

    /** Writes the bytes of the current row, unfiltered. */
    public void write(byte[] plain, int at) {
        System.arraycopy(row, step, plain, at + 1, length);
    }

    void writeFiltered(int type, byte[] filtered, int at) {
        int to = at + 1 - step;
        filtered[at] = (byte) type;
        switch (type) {
            case NONE -> write(filtered, at);
            case SUB -> subtractLeft(filtered, to);
            case UP -> subtractAbove(filtered, to);
            case AVERAGE -> subtractAverage(filtered, to);
            default -> subtractPaeth(filtered, to);
        }
    }

    /** Returns the type that the PNG specification suggests for the current row: the first with the least sum. */
    int suggestedType() {
        byte[] x = row;
        byte[] b = above;
        int back = step;
        int sub = 0;
        int up = 0;
        int average = 0;
        int paeth = 0;
        for (int from = back; from < x.length; from += Long.BYTES) {
            int to = Math.min(from + Long.BYTES, x.length);
            if (to - from == Long.BYTES && isFlat(from)) {
                continue;
            }
            for (int i = from; i < to; i++) {
                int value = x[i] & 0xFF;
                int left = x[i - back] & 0xFF;
                int top = b[i] & 0xFF;
                sub += Math.abs((byte) (value - left));
                up += Math.abs((byte) (value - top));
                average += Math.abs((byte) (value - ((left + top) >> 1)));
                paeth += Math.abs((byte) (value - paeth(left, top, b[i - back] & 0xFF)));
            }
        }
        int least = Math.min(Math.min(sub, up), Math.min(average, paeth));
        int none = 0;
        for (int i = back; i < x.length && none <= least; i++) {
            none += Math.abs(x[i]);
        }
        return none <= least ? NONE : least == sub ? SUB : least == up ? UP : least == average ? AVERAGE : TYPES - 1;
    }

    private void addLeft(byte[] filtered, int from) {
        for (int i = step; i < row.length; i++) {
            row[i] = (byte) (filtered[from + i] + row[i - step]);
        }
    }

    private void addAbove(byte[] filtered, int from) {
        for (int i = step; i < row.length; i++) {
            row[i] = (byte) (filtered[from + i] + above[i]);
        }
    }

    private void addAverage(byte[] filtered, int from) {
        for (int i = step; i < row.length; i++) {
            row[i] = (byte) (filtered[from + i] + (((row[i - step] & 0xFF) + (above[i] & 0xFF)) >> 1));
        }
    }

    private void addPaeth(byte[] filtered, int from) {
        byte[] x = row;
        byte[] b = above;
        int back = step;
        for (int i = back; i < x.length; ) {
            int end = Math.min(i + STRETCH, x.length);
            if (leftIsCorner(i) && Arrays.equals(filtered, from + i, from + end, ZEROS, 0, end - i)) {
                System.arraycopy(b, i, x, i, end - i);
                i = end;
            }
            for (; i < end; i++) {
                x[i] = (byte) (filtered[from + i] + paeth(x[i - back] & 0xFF, b[i] & 0xFF, b[i - back] & 0xFF));
            }
        }
    }

    private void subtractLeft(byte[] filtered, int to) {
        for (int i = step; i < row.length; i++) {
            filtered[to + i] = (byte) (row[i] - row[i - step]);
        }
    }

    private void subtractAbove(byte[] filtered, int to) {
        for (int i = step; i < row.length; i++) {
            filtered[to + i] = (byte) (row[i] - above[i]);
        }
    }

    private void subtractAverage(byte[] filtered, int to) {
        for (int i = step; i < row.length; i++) {
            filtered[to + i] = (byte) (row[i] - (((row[i - step] & 0xFF) + (above[i] & 0xFF)) >> 1));
        }
    }

    private void subtractPaeth(byte[] filtered, int to) {
        byte[] x = row;
        byte[] b = above;
        int back = step;
        for (int i = back; i < x.length; ) {
            int end = Math.min(i + STRETCH, x.length);
            if (Arrays.equals(x, i - back, end, b, i - back, end)) {
                System.arraycopy(ZEROS, 0, filtered, to + i, end - i);
                i = end;
            }
            for (; i < end; i++) {
                filtered[to + i] = (byte) (x[i] - paeth(x[i - back] & 0xFF, b[i] & 0xFF, b[i - back] & 0xFF));
            }
        }
    }

    private boolean leftIsCorner(int at) {
        return Arrays.equals(row, at - step, at, above, at - step, at);
    }

    /** Tells whether eight bytes equal those to their left and above, so that all filters but the first give zeros. */
    private boolean isFlat(int at) {
        long word = Bytes.longLe(row, at);
        return word == Bytes.longLe(above, at) && word == Bytes.longLe(row, at - step);
    }

    private static int paeth(int left, int top, int corner) {
        int toLeft = Math.abs(top - corner);
        int toTop = Math.abs(left - corner);
        int toCorner = Math.abs(left + top - 2 * corner);
        // Masks instead of branches, which photographs defeat.
        int other = top ^ ((top ^ corner) & ((toCorner - toTop) >> 31));
        return left ^ ((left ^ other) & ((Math.min(toTop, toCorner) - toLeft) >> 31));
    }

    private void swap() {
        byte[] older = above;
        above = row;
        row = older;
    }
}
