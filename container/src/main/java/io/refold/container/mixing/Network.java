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
    private int firstRow;
    private int secondRow;
    private int thirdRow;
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
        long[] one = row(first, firstWeights);
        long[] two = row(secondRows + second, 0);
        long[] three = row(thirdRows + third, 0);
        long[] pairs = inputs;
        int[] indexes = asked;
        int[] states = counters.states;
        long sum = 0;
        for (int i = 0; i < pairs.length; i++) {
            int state = states[indexes[i]];
            long pair = ((long) (state >> 22) << Integer.SIZE) + Logistic.logit((state >>> 16) ^ 0x8000);
            long weights = (((one[i] + two[i] + three[i]) >>> CUT) & CUT_MASK) - (OFFSET >>> CUT);
            pairs[i] = pair;
            sum += weights * Long.rotateLeft(pair, Integer.SIZE);
        }
        firstRow = first;
        secondRow = secondRows + second;
        thirdRow = thirdRows + third;
        probability = Logistic.probability((int) (sum >> 44));
        return probability;
    }

    /** Teaches the weights and the counters the bit that came. The loops are short, so setting up each costs much. */
    void update(int bit) {
        int error = (bit << 16) - probability;
        if (Math.abs(error) < NEGLIGIBLE) {
            return;
        }
        long[] one = rows[firstRow];
        long[] two = rows[secondRow];
        long[] three = rows[thirdRow];
        long firstStep = step(one, error);
        long secondStep = step(two, error);
        long thirdStep = step(three, error);
        long[] pairs = inputs;
        for (int i = 0; i < pairs.length; i++) {
            long pair = pairs[i];
            one[i] += pair * firstStep;
            two[i] += pair * secondStep;
            three[i] += pair * thirdStep;
        }
        counters.updateAll(asked, bit);
    }

    private long[] row(int number, long weights) {
        if (rows[number] == null) {
            rows[number] = new long[inputs.length + 1];
            Arrays.fill(rows[number], 0, inputs.length, weights);
        }
        return rows[number];
    }

    /** A young row takes long steps, which is most of why small files do well. */
    private static long step(long[] row, int error) {
        int rate = RATES[(int) Math.min(row[row.length - 1]++ >> 4, RATES.length - 1)];
        return ((long) error * rate + 512) >> 10;
    }
}
