package io.refold.container.parity;

/**
 * How a file is cut into slices, and how many recovery slices protect it.
 *
 * @param length the file's, in bytes
 * @param sliceSize a multiple of four
 */
record Shape(long length, long sliceSize, int recoverySlices) {
    /** Disks lose whole sectors, so a slice is made of whole sectors, and a lost one costs only one slice. */
    private static final int SECTOR = 4096;

    /** More slices mend more scattered damage with the same parity, but the time grows with their number. */
    private static final int MOST_SLICES = 2000;

    /** A sector's worth of damage anywhere touches at most two slices. */
    private static final int FEWEST_RECOVERY_SLICES = 2;

    static Shape of(long length, int percent) {
        long sliceSize = length < SECTOR ? 4 * divideUp(length, 4) : SECTOR * divideUp(length, SECTOR * MOST_SLICES);
        long slices = divideUp(length, sliceSize);
        assert sliceSize % 4 == 0 && slices <= MOST_SLICES;
        long recovery = Math.max(divideUp(slices * percent, 100), Math.min(slices, FEWEST_RECOVERY_SLICES));
        return new Shape(length, sliceSize, (int) recovery);
    }

    static long divideUp(long dividend, long divisor) {
        return -Math.floorDiv(-dividend, divisor);
    }

    int slices() {
        return (int) divideUp(length, sliceSize);
    }

    long start(int slice) {
        return slice * sliceSize;
    }

    /** Returns where a slice's bytes end in the file, without its padding. */
    long end(int slice) {
        return Math.min(start(slice) + sliceSize, length);
    }
}
