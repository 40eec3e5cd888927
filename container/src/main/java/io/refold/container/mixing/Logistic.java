package io.refold.container.mixing;

/** Conversions between 16-bit probabilities and logits, the natural logarithm of the odds in 256ths. */
public final class Logistic {
    public static final int MAX_LOGIT = 12 * 256 - 1;

    /** e to the power -1/256, as a fraction of 2^31. */
    private static final long DECAY = 2_139_111_403L;

    /** 256 ln 2 in 256ths. */
    private static final int OCTAVE = 45_426;

    private static final char[] PROBABILITIES = new char[2 * MAX_LOGIT + 1];
    private static final short[] LOGITS = new short[4096];
    private static final char[] MANTISSA_LOGS = new char[512];

    static {
        long odds = 1L << 31;
        for (int logit = 0; logit <= MAX_LOGIT; logit++) {
            int probability = (int) Math.min(65_535, (1L << 47) / ((1L << 31) + odds));
            PROBABILITIES[MAX_LOGIT + logit] = (char) probability;
            PROBABILITIES[MAX_LOGIT - logit] = (char) (65_536 - probability);
            odds = (odds * DECAY) >> 31;
        }
        int sum = 0;
        for (int i = 0; i < MANTISSA_LOGS.length; i++) {
            MANTISSA_LOGS[i] = (char) (sum >> 8);
            sum += (1 << 25) / (1025 + 2 * i);
        }
        for (int i = 0; i < LOGITS.length; i++) {
            LOGITS[i] = (short) logOdds(2 * i + 1, 8191 - 2 * i);
        }
    }

    private Logistic() {}

    public static int probability(int logit) {
        return PROBABILITIES[MAX_LOGIT + clamp(logit)];
    }

    public static int logit(int probability) {
        return LOGITS[probability >> 4];
    }

    /** Returns the logit of a one, given positive weights for a one and for a zero. */
    public static int logOdds(int one, int zero) {
        return clamp((log(one) - log(zero) + 128) >> 8);
    }

    private static int log(int value) {
        int zeros = Integer.numberOfLeadingZeros(value);
        return MANTISSA_LOGS[((value << zeros) >>> 22) & 511] - zeros * OCTAVE;
    }

    private static int clamp(int logit) {
        return Math.max(-MAX_LOGIT, Math.min(MAX_LOGIT, logit));
    }
}
