package io.refold.container.format.jpeg.model;

/** What the {@link Network} is told of a coefficient: the slots for its size, and the signed values around it. */
final class NetworkInputs {
    private static final int SIZE_SLOTS = 10;
    private static final int FURTHER = 15;
    private static final int ROWS_EACH = 256;

    static final int COUNT = SIZE_SLOTS + FURTHER;
    static final int ROWS = SIZE_SLOTS * SizeCoder.TABLE + FURTHER * ROWS_EACH;

    final int[] rows = new int[COUNT];
    private int count;

    void setSizeSlots(int slot0, int slot1, int slot2, int slot3, int[] more) {
        rows[0] = slot0;
        rows[1] = slot1;
        rows[2] = slot2;
        rows[3] = slot3;
        System.arraycopy(more, 0, rows, SIZE_SLOTS - more.length, more.length);
    }

    /** {@code passed} is the mask of this block's coefficients that have been coded. */
    void setSurroundings(Neighbourhood at, int k, int band, long passed, int agreement) {
        int u = Zigzag.u(k);
        int v = Zigzag.v(k);
        count = 0;
        addSigned(band, at.seams.fromTop(k));
        addSigned(band, at.seams.fromLeft(k));
        // An odd wave meets its neighbour's with the other sign.
        addSigned(v & 1, at.aboveValue(k));
        addSigned(u & 1, at.leftValue(k));
        addSigned((agreement + 64) >> 5, at.previousValue(k));
        addSigned(0, at.known(u < 2 ? u + 2 : u - 2, v));
        addSigned(0, at.known(u, v < 2 ? v + 2 : v - 2));
        addSigned(0, at.known(Math.abs(u - 1), v));
        addSigned(0, at.known(u, Math.abs(v - 1)));
        addSigned(0, at.known(Math.abs(u - 1), Math.abs(v - 1)));
        addSigned(0, at.known(Math.min(u + 1, 7), Math.abs(v - 1)));
        addSigned(0, at.known(Math.abs(u - 1), Math.min(v + 1, 7)));
        addScales(Long.bitCount(at.above), Long.bitCount(at.left));
        addScales(Long.bitCount(at.found ^ (at.above & passed)), Long.bitCount(at.found ^ (at.left & passed)));
        addScales(at.seams.topMisfit() >> 3, at.seams.leftMisfit() >> 3);
    }

    private void addSigned(int kind, int value) {
        add((kind << 5) | Scale.signed(value));
    }

    private void addScales(int one, int other) {
        add((Scale.of(one) << 4) | Scale.of(other));
    }

    private void add(int context) {
        rows[SIZE_SLOTS + count] = SIZE_SLOTS * SizeCoder.TABLE + count * ROWS_EACH + context;
        count++;
    }
}
