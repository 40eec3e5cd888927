package io.refold.container.format.jpeg.model;

import io.refold.container.format.jpeg.syntax.Quantiser;

/**
 * Predicts coefficients from the belief that pixels continue smoothly across a block's top and left borders. A border
 * is kept as its eight frequencies. The low half of each is the neighbour's side of it, less what this block's known
 * coefficients give; the high half gathers the opposite border, for the next block.
 */
final class Seams {
    /** Each basis function, in 64ths, continued from its outermost pixel by about a third of its last step. */
    private static final int[] AT_BORDER = {64, 94, 101, 108, 109, 99, 76, 41};

    private static final int MAX_STEP = 2047;

    private final long[] topEffects = new long[64];
    private final long[] leftEffects = new long[64];
    private final int[] topGains = new int[64];
    private final int[] leftGains = new int[64];
    /** The left border, then the top border of each block in a line. */
    private final long[] borders;

    private int top;

    Seams(Quantiser quantiser, int width) {
        borders = new long[8 + 8 * width];
        for (int k = 0; k < 64; k++) {
            int step = Math.min(quantiser.coarseStep(k), MAX_STEP);
            topEffects[k] = effect(Zigzag.v(k)) * step;
            leftEffects[k] = effect(Zigzag.u(k)) * step;
            topGains[k] = gain(Zigzag.u(k), Zigzag.v(k)) / step;
            leftGains[k] = gain(Zigzag.v(k), Zigzag.u(k)) / step;
        }
    }

    void startBlock(int x) {
        top = 8 + 8 * x;
        for (int i = 0; i < 8; i++) {
            borders[top + i] >>= 32;
            borders[i] = x == 0 ? 0 : borders[i] >> 32;
        }
    }

    /** Returns what the top border asks of a coefficient, in eighths. */
    int fromTop(int k) {
        return (int) (((long) (int) borders[top + Zigzag.u(k)] * topGains[k]) >> 16);
    }

    int fromLeft(int k) {
        return (int) (((long) (int) borders[Zigzag.v(k)] * leftGains[k]) >> 16);
    }

    /** Returns how badly the top border fits in its three lowest waves, in eighths of the DC step. */
    int topMisfit() {
        return misfit(top);
    }

    int leftMisfit() {
        return misfit(0);
    }

    void add(int k, int value) {
        borders[top + Zigzag.u(k)] += value * topEffects[k];
        borders[Zigzag.v(k)] += value * leftEffects[k];
    }

    private int misfit(int border) {
        long sum = distance(border + 1) + distance(border + 2) + distance(border + 3);
        return (int) Math.min((sum * topGains[0]) >> 16, 1 << 20);
    }

    private long distance(int index) {
        return Math.abs((long) (int) borders[index]);
    }

    private static long effect(int frequency) {
        long near = AT_BORDER[frequency];
        return ((frequency % 2 == 0 ? near : -near) << 32) - near;
    }

    /** The last coefficient of a line has the whole of that line's misfit to explain; interior ones get a third. */
    private static int gain(int along, int across) {
        if (across == 0) {
            return (8 << 16) / AT_BORDER[0];
        }
        return along == 0 ? 0 : 21 * AT_BORDER[across];
    }
}
