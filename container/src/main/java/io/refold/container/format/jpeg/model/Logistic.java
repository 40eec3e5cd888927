package io.refold.container.format.jpeg.model;

import io.refold.core.coder.ArithmeticCoder;

/** Turns logits into probabilities. */
final class Logistic {
    private static final int LEAST = 16;
    /** e^(-1/256) and e^(-1/128), as fractions of 2^30. */
    private static final long HALF_STEP = 1_069_555_701;

    private static final long STEP = 1_065_385_899;
    private static final char[] PROBABILITIES = new char[4096];

    static {
        long odds = HALF_STEP;
        for (int i = 0; i < 2048; i++, odds = (odds * STEP) >> 30) {
            long likely = Math.min((1L << 46) / ((1L << 30) + odds), ArithmeticCoder.CERTAIN - LEAST);
            PROBABILITIES[i] = (char) likely;
            PROBABILITIES[4095 - i] = (char) (ArithmeticCoder.CERTAIN - likely);
        }
    }

    private Logistic() {}

    /** Reads the low twelve bits as a signed logit in 128ths. */
    static int probability(int logit) {
        return PROBABILITIES[logit & 4095];
    }

    /** Returns zero for the surest right guess, so that weights stop growing there. */
    static int error(int bit, int probability) {
        return LEAST + (-bit & (ArithmeticCoder.CERTAIN - 2 * LEAST)) - probability;
    }
}
