package io.refold.container.mixing;

import io.refold.core.coder.ArithmeticCoder;

/**
 * Adaptive probabilities that learn as an average at first, and at a fixed rate once they have seen enough bits. Keeping
 * the count in a probability's low bits follows the published design of Matt Mahoney's lpaq1.
 */
public final class Counters {
    /** The highest limit. */
    static final int STEADIEST = 1023;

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
    final int[] states;

    private final int limit;

    public Counters(int size, int limit) {
        assert limit <= STEADIEST : "the count would run into the probability";
        this.states = new int[size];
        this.limit = limit;
    }

    /** Codes a bit with a counter's probability, learns from it and returns it. */
    public int code(ArithmeticCoder coder, int index, int bit) {
        int coded = coder.code(bit, probability(index));
        update(index, coded);
        return coded;
    }

    /** Starts a counter at a probability, as sure of it as after {@code count} bits. */
    void presume(int index, int probability, int count) {
        states[index] = ((probability - 32_768) << 16) | count;
    }

    public int probability(int index) {
        return ((states[index] >> 16) + 32_768) | 1;
    }

    public int logit(int index) {
        return Logistic.logit(probability(index));
    }

    public int count(int index) {
        return states[index] & COUNT_MASK;
    }

    public void update(int index, int bit) {
        states[index] = updated(states[index], bit, limit);
    }

    void updateAll(int[] indexes, int bit) {
        int[] all = states;
        int most = limit;
        for (int index : indexes) {
            all[index] = updated(all[index], bit, most);
        }
    }

    private static int updated(int state, int bit, int limit) {
        int count = state & COUNT_MASK;
        int offset = state >> COUNT_BITS;
        int target = (-bit & (2 * HALF - 1)) - HALF;
        offset += (int) (((long) (target - offset) * RATES[count]) >> 16);
        return (offset << COUNT_BITS) | Math.min(count + 1, limit);
    }
}
