package io.refold.container.mixing;

/** The hashes that contexts are made with. */
final class Hashes {
    /** 2^64 over the golden ratio. */
    static final long GOLDEN = 0x9E37_79B9_7F4A_7C15L;

    private Hashes() {}

    static int of(long value) {
        return (int) (((value ^ (value >>> 29)) * GOLDEN) >>> 32);
    }

    static long pair(long first, long second) {
        return first * 0x2545_F491_4F6C_DD1DL + second;
    }

    static long triple(long first, long second, long third) {
        return pair(pair(first, second), third);
    }

    /** Adds to the hash of a sequence, which begins as 0. */
    static int roll(int hash, int value) {
        return (hash + value + 1) * 0x2F0B_4C47;
    }
}
