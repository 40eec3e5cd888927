package io.refold.container.format.jpeg.model;

import io.refold.container.format.jpeg.syntax.Plane;
import io.refold.container.format.jpeg.syntax.Quantiser;

/** A cursor on a plane, with what is known around the block it stands on. */
final class Neighbourhood {
    final Plane plane;
    final Seams seams;
    final Activity activity;
    final boolean hasPrevious;

    int x;
    int y;
    int block;
    int previousBlock;
    /** Which coefficients are not zero: in this block so far, in its neighbours, in the previous component. */
    long found;

    long above;
    long left;
    long inPrevious;

    /** The previous component, and the first from the third on. A missing one is a single empty block. */
    private final Plane previous;

    private final Plane first;
    private final int[] previousColumns;
    private final int[] firstColumns;
    private int previousLine;
    private int firstLine;

    Neighbourhood(Plane[] planes, int index, Quantiser quantiser) {
        plane = planes[index];
        Plane none = new Plane(plane.component(), 0, new short[64], new long[1]);
        hasPrevious = index > 0;
        previous = hasPrevious ? planes[index - 1] : none;
        first = index > 1 ? planes[0] : none;
        previousColumns = columns(previous.width(), plane.width());
        firstColumns = columns(first.width(), plane.width());
        seams = new Seams(quantiser, plane.width());
        activity = new Activity(plane.width());
    }

    void startLine(int line) {
        y = line;
        activity.startLine();
        previousLine = line * previous.component().down() / plane.component().down() * previous.width();
        firstLine = line * first.component().down() / plane.component().down() * first.width();
    }

    void startBlock(int column) {
        x = column;
        block = y * plane.width() + column;
        previousBlock = previousLine + previousColumns[column];
        long[] nonZero = plane.nonZero();
        found = 0;
        above = y > 0 ? nonZero[block - plane.width()] : column > 0 ? nonZero[block - 1] : 0;
        left = column > 0 ? nonZero[block - 1] : above;
        inPrevious = previous.nonZero()[previousBlock];
        seams.startBlock(column);
        activity.startBlock(column);
    }

    int previousValue(int k) {
        return previous.coefficients()[64 * previousBlock + k];
    }

    int firstValue(int k) {
        return first.coefficients()[64 * (firstLine + firstColumns[x]) + k];
    }

    int aboveValue(int k) {
        return y > 0 ? plane.coefficients()[64 * (block - plane.width()) + k] : 0;
    }

    int leftValue(int k) {
        return x > 0 ? plane.coefficients()[64 * (block - 1) + k] : 0;
    }

    /** Returns this block's AC coefficient with two frequencies if it has been coded, and else 0. */
    int known(int u, int v) {
        long bit = Zigzag.COLUMN[u] & Zigzag.ROW[v] & found;
        return bit == 0 ? 0 : plane.coefficients()[64 * block + Long.numberOfTrailingZeros(bit)];
    }

    /** Notes a coefficient, and the magnitude that its neighbours will see. */
    void record(int k, int value, int magnitude) {
        plane.coefficients()[64 * block + k] = (short) value;
        activity.add(k, magnitude);
        seams.add(k, value);
    }

    private static int[] columns(int otherWidth, int width) {
        int[] columns = new int[width];
        for (int column = 0; column < width; column++) {
            columns[column] = column * otherWidth / width;
        }
        return columns;
    }
}
