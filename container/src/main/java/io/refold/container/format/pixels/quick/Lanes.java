package io.refold.container.format.pixels.quick;

/** Arithmetic on the four channels of a pixel at once. Each has 16 bits, of which a sample uses the low eight. */
final class Lanes {
    static final long ONES = 0x0001_0001_0001_0001L;

    private Lanes() {}

    /** Returns all ones in the lanes where {@code a} is at least {@code b}. */
    static long atLeast(long a, long b) {
        // A lane's top bit outlives the subtraction unless it is borrowed.
        long difference = (a | (ONES << 15)) - b;
        return ((difference >>> 15) & ONES) * 0xFFFF;
    }

    static long min(long a, long b) {
        return a ^ ((a ^ b) & atLeast(a, b));
    }

    static long max(long a, long b) {
        return b ^ ((a ^ b) & atLeast(a, b));
    }
}
