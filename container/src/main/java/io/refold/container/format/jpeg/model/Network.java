package io.refold.container.format.jpeg.model;

import io.refold.core.coder.ArithmeticCoder;
import java.util.Arrays;

/**
 * Corrects the logits of a coefficient's bits by what no sum of contexts can see: how they act together. Each input picks
 * a row of weights, the rows add up to one hidden layer, and each question weighs that layer's positive units. It starts
 * from noise, and learns by gradient descent.
 *
 * <p>Weights are in units of 2^-24. A {@code long} holds two of a row, so one addition serves both.
 */
final class Network {
    /** Questions 0 to 6 are whether a size exceeds that number; the last also serves all larger ones. */
    static final int LAST_SIZE = 6;

    static final int END = 7;
    /** One question for each class of sizes. */
    static final int SIGNS = 8;
    /** One question for each class of sizes and each sign. */
    static final int HIGH_BITS = 12;

    static final int LOW_BITS = 20;

    private static final int UNITS = 16;
    private static final int PAIRS = UNITS / 2;
    /** Cuts a weight to units of 2^-12, so that the product of two is a weight again. */
    private static final int CUT = 12;

    private static final int MOST_ACTIVE = Short.MAX_VALUE;
    private static final int MOST_LOGIT = 2047;
    private static final int FIRST_OUTPUT = 3 << 19;
    private static final int SETTLED_RATE = 16;
    private static final int EARLY_RATE = 32;
    private static final int HALF_LIFE = 50_000;

    /** The first input's rows at the start. Units that began alike would stay alike. */
    private static final long[] NOISE = new long[SizeCoder.TABLE * PAIRS];

    static {
        int state = 0;
        for (int i = 0; i < 2 * NOISE.length; i++) {
            state = 1_664_525 * state + 1_013_904_223;
            NOISE[i / 2] += (long) (state >> 10) << (Integer.SIZE * (i % 2));
        }
    }

    private final long[] rows = new long[NetworkInputs.ROWS * PAIRS];
    private final int[] outputs = new int[(LOW_BITS + 1) * UNITS];
    private final int[] picked = new int[NetworkInputs.COUNT];
    private final int[] hidden = new int[UNITS];
    /** How each unit should have been different, summed over the questions on this coefficient. */
    private final int[] blame = new int[UNITS];

    private int coefficients;
    private int rate;
    private int logit;

    void reset() {
        System.arraycopy(NOISE, 0, rows, 0, NOISE.length);
        Arrays.fill(rows, NOISE.length, rows.length, 0);
        for (int i = 0; i < outputs.length; i++) {
            boolean opposes = (i & (i < SIGNS * UNITS ? 1 : 2)) != 0;
            outputs[i] = opposes ? -FIRST_OUTPUT : FIRST_OUTPUT;
        }
        Arrays.fill(blame, 0);
        coefficients = 0;
    }

    /** Learns from the last coefficient, and turns to one that picks these distinct rows. */
    void look(int[] inputs) {
        learn();
        for (int i = 0; i < picked.length; i++) {
            picked[i] = inputs[i] * PAIRS;
        }
        // Four sums at once stay in registers, and share their checks of bounds.
        for (int pair = 0; pair < PAIRS; pair += 4) {
            long a = 0;
            long b = 0;
            long c = 0;
            long d = 0;
            for (int row : picked) {
                a += rows[row + pair];
                b += rows[row + pair + 1];
                c += rows[row + pair + 2];
                d += rows[row + pair + 3];
            }
            activate(pair, a);
            activate(pair + 1, b);
            activate(pair + 2, c);
            activate(pair + 3, d);
        }
        Arrays.fill(blame, 0);
        rate = SETTLED_RATE + EARLY_RATE * HALF_LIFE / (HALF_LIFE + coefficients++);
    }

    /** Codes the answer to a question, given the logit that the contexts' sum has in its low twelve bits. */
    int code(ArithmeticCoder coder, int bit, int question, int prior) {
        int first = question * UNITS;
        int sum = 0;
        for (int unit = 0; unit < UNITS; unit++) {
            sum += (outputs[first + unit] >> CUT) * hidden[unit];
        }
        logit = Math.max(-MOST_LOGIT, Math.min(MOST_LOGIT, ((prior << 20) >> 20) + (sum >> 17)));
        int coded = coder.code(bit, probability());
        int error = Logistic.error(coded, probability());
        int pull = (error * rate) >> 7;
        for (int unit = 0; unit < UNITS; unit++) {
            blame[unit] += (error >> 4) * (outputs[first + unit] >> CUT);
            outputs[first + unit] += (pull * hidden[unit]) >> 10;
        }
        return coded;
    }

    /** Returns the logit at which the last bit was coded. */
    int logit() {
        return logit;
    }

    int probability() {
        return Logistic.probability(logit);
    }

    private void learn() {
        for (int pair = 0; pair < PAIRS; pair += 4) {
            long a = steps(pair);
            long b = steps(pair + 1);
            long c = steps(pair + 2);
            long d = steps(pair + 3);
            for (int row : picked) {
                rows[row + pair] += a;
                rows[row + pair + 1] += b;
                rows[row + pair + 2] += c;
                rows[row + pair + 3] += d;
            }
        }
    }

    private void activate(int pair, long sum) {
        hidden[2 * pair] = activity((int) sum);
        hidden[2 * pair + 1] = activity((int) (sum >> Integer.SIZE));
    }

    private long steps(int pair) {
        return step(2 * pair) + ((long) step(2 * pair + 1) << Integer.SIZE);
    }

    /** An idle unit has no blame. The mask spares an unpredictable branch. */
    private int step(int unit) {
        return ((3 * rate * (blame[unit] >> 8)) >> 4) & (-hidden[unit] >> 31);
    }

    private static int activity(int sum) {
        return Math.max(0, Math.min(MOST_ACTIVE, sum >> CUT));
    }
}
