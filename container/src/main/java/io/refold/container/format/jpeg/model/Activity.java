package io.refold.container.format.jpeg.model;

import java.util.Arrays;

/**
 * Weighted sums of the magnitudes near each coefficient. A {@code long} holds the eight of one vertical frequency, a
 * byte each; magnitudes are squeezed into levels so that a sum fits its byte for as long as it is needed.
 */
final class Activity {
    private static final byte[] LEVELS = new byte[256];
    private static final int OUTER = 12;
    private static final int INNER = 2;

    static {
        // Exact up to 8, then five levels an octave.
        for (int magnitude = 0; magnitude < LEVELS.length; magnitude++) {
            int octave = 31 - Integer.numberOfLeadingZeros(magnitude);
            int level = magnitude < 8 ? magnitude : 5 * octave - 12 + ((5 * magnitude) >> octave);
            LEVELS[magnitude] = (byte) Math.min(level, 28);
        }
    }

    /** The sums within this block, with two spare rows on either side, then the sums over its neighbours. */
    private final long[] sums = new long[OUTER + 8];
    /** The levels of two lines of blocks, with an empty block at each end. At DC, that of the prediction error. */
    private long[] line;

    private long[] lineAbove;
    private int here;

    Activity(int width) {
        line = new long[8 * (width + 2)];
        lineAbove = new long[line.length];
    }

    void startLine() {
        long[] reused = lineAbove;
        lineAbove = line;
        line = reused;
        Arrays.fill(line, 0);
    }

    void startBlock(int x) {
        here = 8 * (x + 1);
        for (int v = 0; v < 8; v++) {
            int row = here + v;
            sums[INNER + v] = 0;
            sums[OUTER + v] = 3 * (lineAbove[row] + line[row - 8]) + lineAbove[row - 8] + lineAbove[row + 8];
        }
    }

    /** Returns eight times the mean level of this coefficient in the four known blocks around. */
    int outer(int k) {
        return level(sums[OUTER + Zigzag.v(k)], Zigzag.u(k));
    }

    /** Returns the sum of this block's known levels within two steps, those one step away counting twice. */
    int inner(int k) {
        return level(sums[INNER + Zigzag.v(k)], Zigzag.u(k));
    }

    int above(int k) {
        return level(lineAbove[here + Zigzag.v(k)], Zigzag.u(k));
    }

    int left(int k) {
        return level(line[here - 8 + Zigzag.v(k)], Zigzag.u(k));
    }

    int within(int u, int v) {
        return level(line[here + v], u);
    }

    void add(int k, int magnitude) {
        int v = Zigzag.v(k);
        long level = (long) LEVELS[Math.min(magnitude, 255) & 255] << (8 * Zigzag.u(k));
        long beside = (level << 8) | (level >>> 8);
        long[] rows = sums;
        line[here + v] += level;
        rows[v] += level;
        rows[v + 1] += 2 * level + beside;
        rows[v + 2] += 2 * beside + ((level << 16) | (level >>> 16));
        rows[v + 3] += 2 * level + beside;
        rows[v + 4] += level;
    }

    private static int level(long row, int u) {
        return (int) (row >>> (8 * u)) & 255;
    }
}
