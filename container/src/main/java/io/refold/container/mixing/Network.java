package io.refold.container.mixing;

import java.util.Arrays;

/**
 * Mixes the opinions of some counters on a bit into one probability, and learns online whom to believe. An opinion's
 * weight is the sum of one from each of three rows, which contexts pick, so a row seen seldom leans on the others.
 *
 * <p>A counter gives two inputs, its logit and its probability, and one {@code long} holds both, or both their weights.
 * That halves work that the compiler cannot vectorise: the upper half of {@code (a + b·2^32)(y + x·2^32)} is
 * {@code ax + by}, give or take a carry. An offset makes the weights positive, so a shift and a mask cut both to size.
 */
final class Network {
    private static final long OFFSET = 0x8000_0000_8000_0000L;
    private static final int CUT = 14;
    private static final long CUT_MASK = 0x0003_FFFF_0003_FFFFL;

    /** What the weights of all logits add up to at first, in 4,096ths. */
    private static final int FIRST_SUM = 8000;

    /** Most bits are as good as known, and learning from them would only take time. */
    private static final int NEGLIGIBLE = 128;

    private static final int LAST_RATE = 4;
    private static final int EXTRA_RATE = 500;
    private static final int PATIENCE = 40;
    private static final int[] RATES = new int[1024];

    static {
        Arrays.setAll(RATES, age -> LAST_RATE + EXTRA_RATE / (age + PATIENCE));
    }

    /** The counters whose opinions are wanted on the next bit. */
    final int[] asked;

    private final Counters counters;
    private final long[] inputs;
    private final long firstWeights;

    /** Pairs of weights in units of 2^-26, then how often they have learned. A row is made when first picked. */
    private final long[][] rows;

    private final int secondRows;
    private final int thirdRows;
    private long[] one = {};
    private long[] two = {};
    private long[] three = {};
    private int probability;

    /** Each of the three contexts is below its size. */
    Network(Counters counters, int width, int firstSize, int secondSize, int thirdSize) {
        this.counters = counters;
        asked = new int[width];
        inputs = new long[width];
        firstWeights = OFFSET + ((long) (FIRST_SUM / width) << CUT);
        secondRows = firstSize;
        thirdRows = firstSize + secondSize;
        rows = new long[thirdRows + thirdSize][];
    }

    /** Returns the probability of a one. */
    int mix(int first, int second, int third) {
        long[] pairs = inputs;
        int[] indexes = asked;
        int[] states = counters.states;
        for (int i = 0; i < pairs.length; i++) {
            int state = states[indexes[i]];
            pairs[i] = ((long) (state >> 22) << Integer.SIZE) + Logistic.logit((state >>> 16) ^ 0x8000);
        }
        one = row(first, firstWeights);
        two = row(secondRows + second, 0);
        three = row(thirdRows + third, 0);
        probability = Logistic.probability((int) (product(pairs, one, two, three) >> 44));
        return probability;
    }

    /** Teaches the weights and the counters the bit that came. */
    void update(int bit) {
        int error = (bit << 16) - probability;
        if (Math.abs(error) >= NEGLIGIBLE) {
            train(one, inputs, error);
            train(two, inputs, error);
            train(three, inputs, error);
            counters.updateAll(asked, bit);
        }
    }

    private long[] row(int number, long weights) {
        if (rows[number] == null) {
            rows[number] = new long[inputs.length + 1];
            Arrays.fill(rows[number], 0, inputs.length, weights);
        }
        return rows[number];
    }

    private static long product(long[] pairs, long[] one, long[] two, long[] three) {
        long sum = 0;
        for (int i = 0; i < pairs.length; i++) {
            long weights = (((one[i] + two[i] + three[i]) >>> CUT) & CUT_MASK) - (OFFSET >>> CUT);
            sum += weights * Long.rotateLeft(pairs[i], Integer.SIZE);
        }
        return sum;
    }

    private static void train(long[] row, long[] pairs, int error) {
        int rate = RATES[(int) Math.min(row[pairs.length]++ >> 4, RATES.length - 1)];
        long step = ((long) error * rate + 512) >> 10;
        for (int i = 0; i < pairs.length; i++) {
            row[i] += pairs[i] * step;
        }
    }
}
