package io.refold.container.format.pixels.model;

import io.refold.core.coder.ArithmeticCoder;

/** Adaptive probabilities that learn as an average at first, and at a fixed rate once they have seen enough bits. */
public final class Counters {
    private static final int COUNT_BITS = 10;
    private static final int COUNT_MASK = (1 << COUNT_BITS) - 1;
    private static final int HALF = 1 << 21;
    private static final char[] RATES = new char[COUNT_MASK + 1];

    static {
        for (int count = 0; count < RATES.length; count++) {
            RATES[count] = (char) (131_072 / (2 * count + 3));
        }
    }

    /** The probability less one half in 22 signed bits, then the count: zero is a fresh counter. */
    private final int[] states;

    private final int limit;

    public Counters(int size, int limit) {
        this.states = new int[size];
        this.limit = limit;
    }

    /** Codes a bit with a counter's probability, learns from it and returns it. */
    public int code(ArithmeticCoder coder, int index, int bit) {
        int coded = coder.code(bit, probability(index));
        update(index, coded);
        return coded;
    }

    int probability(int index) {
        return (states[index] >> 16) + 32_768 | 1;
    }

    public int logit(int index) {
        return Logistic.logit(probability(index));
    }

    public int count(int index) {
        return states[index] & COUNT_MASK;
    }

    public void update(int index, int bit) {
        int state = states[index];
        int count = state & COUNT_MASK;
        int offset = state >> COUNT_BITS;
        int target = (-bit & 2 * HALF - 1) - HALF;
        offset += (int) ((long) (target - offset) * RATES[count] >> 16);
        states[index] = offset << COUNT_BITS | Math.min(count + 1, limit);
    }
}
