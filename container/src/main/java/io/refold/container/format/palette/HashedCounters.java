package io.refold.container.format.palette;

import io.refold.container.mixing.Logistic;

/** Counters for more contexts than there is room for. One that turns out to be another context's starts afresh. */
final class HashedCounters {
    private static final int COUNT_MASK = 0x3F;
    private static final int CHECK_MASK = 0xFFC0;
    private static final int MAX_COUNT = 31;
    private static final int[] RATES = new int[MAX_COUNT + 1];

    static {
        for (int count = 0; count < RATES.length; count++) {
            RATES[count] = 65_536 / (2 * count + 3);
        }
    }

    /** The probability less one half in 16 signed bits, a check of 10 bits, and a count of 6. */
    private final int[] states;

    private final int shift;

    HashedCounters(int bits) {
        states = new int[1 << bits];
        shift = Integer.SIZE - bits;
    }

    /** Returns the slot for one of a key's sixteen nodes, which lie close together. */
    int find(int key, int node) {
        int slot = (key >>> shift) ^ node;
        int check = (key << 6) & CHECK_MASK;
        if ((states[slot] & CHECK_MASK) != check) {
            states[slot] = check;
        }
        return slot;
    }

    /** Returns -1 for a fresh counter, and else 0 to 3 by how much it has seen. */
    int level(int slot) {
        int count = states[slot] & COUNT_MASK;
        return count < 3 ? count - 1 : count < 8 ? 2 : 3;
    }

    int logit(int slot) {
        return Logistic.logit((states[slot] >> 16) + 32_768);
    }

    void update(int slot, int bit) {
        int state = states[slot];
        int count = state & COUNT_MASK;
        int offset = state >> 16;
        offset += (((bit == 1 ? 32_767 : -32_768) - offset) * RATES[count]) >> 15;
        states[slot] = (offset << 16) | (state & CHECK_MASK) | Math.min(count + 1, MAX_COUNT);
    }
}
