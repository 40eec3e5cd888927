package io.refold.container.format.pixels.quick;

import io.refold.container.work.Scratch;

/**
 * Codes small numbers by context. Counts become frequencies only now and then, so that a number costs one count and
 * one lookup.
 */
final class Numbers {
    /** Numbers below this have a symbol each. Larger ones share four symbols an octave. */
    private static final int EXACT = 16;

    private static final int TOTAL = 1 << RangeCoder.PRECISION;
    private static final int INDEX_BITS = 7;
    private static final int INDEX_SHIFT = RangeCoder.PRECISION - INDEX_BITS;
    private static final int STEP = 64;
    private static final int MEMORY = 1024 * STEP;
    private static final int PRIOR = 8 * STEP;

    private final RangeCoder coder;
    private final int[] means;
    private final int symbols;
    private final int row;

    /** For each context: how many more numbers it codes as it is, and then a count for each symbol. */
    private final int[] counts;

    private final char[] bounds;

    /** For each context, the first symbol in each equal part of the frequencies. Only decoding needs it. */
    private final byte[] index;

    /** Has a context for each mean, which is in quarters and only says what to expect at first. */
    Numbers(RangeCoder coder, int max, int[] means, Scratch scratch) {
        int contexts = means.length;
        this.coder = coder;
        this.means = means;
        symbols = symbol(max) + 1;
        row = symbols + 1;
        counts = scratch.ints(contexts * row);
        bounds = scratch.chars(contexts * row);
        index = scratch.bytes(coder.decoding() ? contexts << INDEX_BITS : 0);
    }

    private static int rawBits(int symbol) {
        return symbol < EXACT ? 0 : (symbol >> 2) - 2;
    }

    private static int symbol(int number) {
        int raw = 29 - Integer.numberOfLeadingZeros(number);
        return number < EXACT ? number : 4 * raw + 4 + (number >> raw);
    }

    private static int least(int symbol) {
        return symbol < EXACT ? symbol : ((symbol & 3) | 4) << rawBits(symbol);
    }

    /** Codes a number and returns it. */
    int code(int context, int actual) {
        int base = context * row;
        if (--counts[base] < 0) {
            refresh(context);
        }
        int symbol;
        if (coder.decoding()) {
            int target = coder.target();
            symbol = index[(context << INDEX_BITS) | (target >> INDEX_SHIFT)];
            while (bounds[base + symbol + 1] <= target) {
                symbol++;
            }
        } else {
            symbol = symbol(actual);
        }
        coder.narrow(bounds[base + symbol], bounds[base + symbol + 1]);
        counts[base + symbol + 1] += STEP;
        return symbol < EXACT ? symbol : least(symbol) + coder.codeBits(actual, rawBits(symbol));
    }

    private void refresh(int context) {
        int base = context * row;
        if (bounds[base + symbols] == 0) {
            seed(base, means[context]);
        }
        int sum = 0;
        for (int symbol = 1; symbol <= symbols; symbol++) {
            sum += counts[base + symbol];
        }
        long scale = (((long) TOTAL - symbols) << 32) / sum + 1;
        int fading = sum > MEMORY ? 2 : 31;
        int below = 0;
        for (int symbol = 1; symbol <= symbols; symbol++) {
            below += counts[base + symbol];
            bounds[base + symbol] = (char) (((below * scale) >> 32) + symbol);
            counts[base + symbol] -= counts[base + symbol] >> fading;
        }
        counts[base] = Math.min(sum, MEMORY) / (4 * STEP);
        if (coder.decoding()) {
            fillIndex(context);
        }
    }

    private void seed(int base, int mean) {
        for (int symbol = 0; symbol < symbols; symbol++) {
            counts[base + symbol + 1] = 1 + tail(least(symbol), mean) - tail(least(symbol + 1), mean);
        }
    }

    /** Returns how much of the prior lies at or above a number. */
    private static int tail(int number, int mean) {
        long spread = 4L * number + mean;
        return (int) ((long) PRIOR * mean * mean / (spread * spread));
    }

    private void fillIndex(int context) {
        int symbol = 0;
        for (int part = 0; part < 1 << INDEX_BITS; part++) {
            while (bounds[context * row + symbol + 1] <= part << INDEX_SHIFT) {
                symbol++;
            }
            index[(context << INDEX_BITS) | part] = (byte) symbol;
        }
    }
}
