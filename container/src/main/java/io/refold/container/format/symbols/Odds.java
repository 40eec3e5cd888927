package io.refold.container.format.symbols;

import static io.refold.container.format.symbols.Alphabet.SYMBOLS;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;

/**
 * The learnt frequencies of an alphabet's symbols, in each of some contexts. Coding a symbol only counts it. Each has
 * a quota of uses, which grows with its count, and the context's frequencies are renewed when one is used up.
 */
public final class Odds {
    /** The frequencies of a context add up to two to this power. */
    static final int PRECISION = 15;

    // An entry holds all that coding a symbol needs. From the low end: frequency, start, bits, least number, quota.
    static final int START = 16;
    static final int BITS = 32;
    static final int LEAST = 36;
    static final int QUOTA = 52;

    private static final int TOTAL = 1 << PRECISION;
    private static final long ONES = 0x0001_0001_0001_0001L;
    private static final long TOPS = ONES << PRECISION;
    private static final int MAX_QUOTA = 1023;
    private static final int MEMORY = 8192;

    /** What a count weighs, where all the first beliefs together weigh {@link #TOTAL}. */
    private static final int COUNT_WEIGHT = 2048;

    final byte[] symbols;

    private final Alphabet alphabet;
    private final IntUnaryOperator means;
    private final long[] entries;

    /** The starts again, four to a word, to be compared all at once. */
    private final long[] starts;

    /** What each count will be once its quota is used up. */
    private final int[] counts;

    private final char[] beliefs;

    /** The function gives the mean, in eighths, that a context expects before it has learnt anything. */
    public Odds(Alphabet alphabet, int contexts, IntUnaryOperator means) {
        this.alphabet = alphabet;
        this.means = means;
        symbols = alphabet.symbols;
        entries = new long[SYMBOLS * contexts];
        starts = new long[entries.length / 4];
        counts = new int[entries.length];
        beliefs = new char[entries.length];
    }

    /** Forgets all that was learnt. */
    public void reset() {
        Arrays.fill(entries, 0);
        Arrays.fill(starts, 0);
    }

    /** Returns the symbol whose frequencies include {@code slot}. */
    int find(int context, int slot) {
        long[] words = starts;
        int at = 4 * context;
        long slots = (slot * ONES) | TOPS;
        return Long.bitCount((slots - words[at + 3]) & TOPS)
                + Long.bitCount((slots - words[at + 2]) & TOPS)
                + Long.bitCount((slots - words[at + 1]) & TOPS)
                + Long.bitCount((slots - words[at]) & (TOPS << 16));
    }

    /** Counts a symbol and returns its entry, which is negative if the context must be {@link #renew}ed. */
    long take(int context, int symbol) {
        return entries[(SYMBOLS * context) + symbol] -= 1L << QUOTA;
    }

    /** Returns false if the context was not yet in use, so that the symbol has to be taken again. */
    boolean renew(int context) {
        int first = SYMBOLS * context;
        boolean used = (char) entries[first] != 0;
        if (!used) {
            believe(first, means.applyAsInt(context));
        }
        int total = 0;
        for (int at = first; at < first + SYMBOLS; at++) {
            counts[at] = used ? counts[at] - (int) (entries[at] >> QUOTA) : 0;
            total += counts[at];
        }
        long scale = (((long) (TOTAL - SYMBOLS) << 32) / (TOTAL + (total * COUNT_WEIGHT))) + 1;
        int fading = total > MEMORY ? 1 : 0;
        long weight = 0;
        long from = 0;
        for (int symbol = 0; symbol < SYMBOLS; symbol++) {
            int at = first + symbol;
            weight += (counts[at] * COUNT_WEIGHT) + beliefs[at];
            long to = ((weight * scale) >> 32) + symbol + 1;
            int quota = Math.min(MAX_QUOTA, 1 + counts[at] + (total >> 5));
            counts[at] = (counts[at] >> fading) + quota;
            entries[at] = ((long) quota << QUOTA)
                    | ((long) alphabet.least[symbol] << LEAST)
                    | ((long) alphabet.bits[symbol] << BITS)
                    | (from << START)
                    | (to - from);
            starts[at >> 2] = (starts[at >> 2] >>> 16) | (from << 48);
            from = to;
        }
        return used;
    }

    private void believe(int first, int mean) {
        long above = TOTAL;
        for (int symbol = 0; symbol < SYMBOLS; symbol++) {
            long ratio = ((3L * mean) << 15) / ((3L * mean) + (8L * alphabet.least[symbol + 1]));
            long tail = symbol == SYMBOLS - 1 ? 0 : (ratio * ratio * ratio * ratio) >> 45;
            beliefs[first + symbol] = (char) (above - tail);
            above = tail;
        }
    }
}
