package io.refold.container.format.jpeg.model;

import io.refold.core.coder.ArithmeticCoder;
import java.util.Arrays;

/**
 * Codes a value's size, the number of bits in its magnitude, as yes-or-no questions. Question {@code n} is whether the
 * size exceeds {@code n}; after a zero, {@link #ENDS} may ask whether all the rest are zero too.
 *
 * <p>Each context picks a slot of logits, and these are simply added up: logistic regression on one-hot inputs. A
 * {@code long} holds the logits of four questions, 16 bits each in 2048ths, so one sum and one update serve all four.
 * Lanes may overflow into each other, since only their totals matter.
 */
final class SizeCoder {
    /** Stands for a zero with only zeros after it. */
    static final int ENDS = -1;
    /** Slots in each context's table. */
    static final int TABLE = 1024;

    private static final int LEAST_LARGE = 3;
    private static final int MAX_SIZE = 13;
    private static final int PRESUMED_SLOPE = 370;
    private static final int PRESUMED_END_SLOPE = 1200;
    /** The golden ratio spreads the rounding of small updates evenly. */
    private static final int DITHER_STEP = 40_503;

    /** Slots beyond the four that {@link #code} takes, to be filled in before each call. */
    final int[] moreSlots;

    /** Questions 0, 1, 2 and the end. */
    final long[] weights;
    /** Questions 3, 4, 5 and all the rest. */
    private final long[] largeWeights;

    private final int settledRate;
    private final int earlyRate;
    private final int halfLife;
    private int values;
    private int largeValues;
    private int rate;
    private int largeRate;
    private int dither;
    private int lastLogit;

    /** Learning starts at the sum of both rates, and has lost half of the early one after {@code halfLife} values. */
    SizeCoder(int contexts, int settledRate, int earlyRate, int halfLife) {
        moreSlots = new int[contexts - 4];
        weights = new long[contexts * TABLE];
        largeWeights = new long[contexts * TABLE];
        this.settledRate = settledRate;
        this.earlyRate = earlyRate;
        this.halfLife = halfLife;
    }

    static int sizeOf(int value) {
        return 32 - Integer.numberOfLeadingZeros(Math.abs(value));
    }

    void reset() {
        Arrays.fill(weights, 0);
        Arrays.fill(largeWeights, 0);
        values = 0;
        largeValues = 0;
        dither = 0;
    }

    /** Starts from the belief that sizes follow the {@link Scale} in a table's low four bits. */
    void presumeSizesFollow(int table, int evenOddsOfZero) {
        for (int slot = 0; slot < TABLE; slot++) {
            for (int question = 0; question < 7; question++) {
                long logit = (long) PRESUMED_SLOPE * ((slot & 15) - evenOddsOfZero - 2 * question);
                (question < 3 ? weights : largeWeights)[table * TABLE + slot] +=
                        logit << (16 * (question < 3 ? question : question - 3));
            }
        }
    }

    /** Starts from the belief that an end is unlikely where a table's low three bits are high. */
    void presumeEndsOppose(int table) {
        for (int slot = 0; slot < TABLE; slot++) {
            weights[table * TABLE + slot] += ((long) PRESUMED_END_SLOPE * (1 - (slot & 7))) << 48;
        }
    }

    void startBlock() {
        dither = (dither + DITHER_STEP) & 0xFFFF;
        rate = settledRate + earlyRate * halfLife / (halfLife + values);
        largeRate = settledRate + earlyRate * halfLife / (halfLife + 4 * largeValues);
    }

    /** Codes a size, or {@link #ENDS} if that is allowed here. */
    int code(ArithmeticCoder coder, int size, boolean mayEnd, int slot0, int slot1, int slot2, int slot3) {
        values++;
        long logits = sum(weights, slot0, slot1, slot2, slot3);
        int probability = Logistic.probability((int) logits >> 4);
        int coded = coder.code(-size >>> 31, probability);
        long change = step(coded, probability);
        if (coded != 0) {
            probability = Logistic.probability((int) logits >> 20);
            int larger = coder.code((1 - size) >>> 31, probability);
            change += step(larger, probability) << 16;
            if (larger != 0) {
                lastLogit = (int) (logits >> 32);
                probability = Logistic.probability(lastLogit >> 4);
                larger = coder.code((2 - size) >>> 31, probability);
                change += step(larger, probability) << 32;
                coded = larger == 0 ? 2 : codeLarge(coder, size, slot0, slot1, slot2, slot3);
            }
        } else if (mayEnd) {
            probability = Logistic.probability((int) (logits >> 52));
            coded = -coder.code(size >>> 31, probability);
            change += step(-coded, probability) << 48;
        }
        add(weights, change, slot0, slot1, slot2, slot3);
        return coded;
    }

    /** The same, with each logit corrected by a network. The four slots are the first of an array. */
    int code(ArithmeticCoder coder, Network network, int size, boolean mayEnd, int[] slots) {
        values++;
        int coded = climb(coder, network, size, 0, mayEnd, slots);
        if (coded == LEAST_LARGE) {
            largeValues++;
            coded = climb(coder, network, size, LEAST_LARGE, false, slots);
        }
        return coded;
    }

    /** Asks the questions of one word from its first, until the answer is no. */
    private int climb(ArithmeticCoder coder, Network network, int size, int first, boolean mayEnd, int[] slots) {
        boolean large = first == LEAST_LARGE;
        long[] table = large ? largeWeights : weights;
        long logits = sum(table, slots[0], slots[1], slots[2], slots[3]);
        long change = 0;
        int coded = first;
        for (int larger = 1; larger != 0 && coded < (large ? MAX_SIZE : LEAST_LARGE); coded += larger) {
            int lane = 16 * Math.min(coded - first, 3);
            int question = Math.min(coded, Network.LAST_SIZE);
            larger = network.code(coder, (coded - size) >>> 31, question, (int) (logits >> (lane + 4)));
            change += step(larger, network.probability(), large ? largeRate : rate) << lane;
        }
        lastLogit = network.logit() << 4;
        if (coded == 0 && mayEnd) {
            coded = -network.code(coder, size >>> 31, Network.END, (int) (logits >> 52));
            change += step(-coded, network.probability()) << 48;
        }
        add(table, change, slots[0], slots[1], slots[2], slots[3]);
        return coded;
    }

    /** Returns how much a logit of the first four questions moves after an answer. */
    long step(int bit, int probability) {
        return step(bit, probability, rate);
    }

    /** Counts a value whose first questions a model has asked itself. */
    void count() {
        values++;
    }

    /** Returns 0 to 15 for how likely a still larger size was, which tells how fast magnitudes fall off. */
    int slope() {
        return slope(lastLogit);
    }

    static int slope(int logit) {
        return Math.max(0, Math.min(15, ((short) logit >> 10) + 10));
    }

    /** Codes a size known to be at least 3. */
    int codeLarge(ArithmeticCoder coder, int size, int slot0, int slot1, int slot2, int slot3) {
        largeValues++;
        long logits = sum(largeWeights, slot0, slot1, slot2, slot3);
        long change = 0;
        int coded = 3;
        int larger;
        do {
            int lane = 16 * Math.min(coded - 3, 3);
            lastLogit = (int) (logits >> lane);
            int probability = Logistic.probability(lastLogit >> 4);
            larger = coder.code((coded - size) >>> 31, probability);
            change += step(larger, probability, largeRate) << lane;
            coded += larger;
        } while ((larger & ((coded - MAX_SIZE) >>> 31)) != 0);
        add(largeWeights, change, slot0, slot1, slot2, slot3);
        return coded;
    }

    private long sum(long[] table, int slot0, int slot1, int slot2, int slot3) {
        long sum = table[slot0] + table[slot1] + table[slot2] + table[slot3];
        for (int slot : moreSlots) {
            sum += table[slot];
        }
        return sum;
    }

    private void add(long[] table, long change, int slot0, int slot1, int slot2, int slot3) {
        table[slot0] += change;
        table[slot1] += change;
        table[slot2] += change;
        table[slot3] += change;
        for (int slot : moreSlots) {
            table[slot] += change;
        }
    }

    private long step(int bit, int probability, int learningRate) {
        int scaled = Logistic.error(bit, probability) * learningRate + dither;
        return scaled >> 16;
    }
}
