package io.refold.core.model.learned;

import io.refold.core.coder.ArithmeticCoder;
import java.util.Arrays;

/**
 * Codes flags by logistic regression, learned as they come. A flag's log-odds are a prior plus one weight for each of
 * its features. Every weight has a variance, as in a Kalman filter, so a new feature learns in a few flags and an old
 * one is steady.
 */
final class Learner {
    /** Log-odds of about one nat, in the unit of priors. */
    static final int NAT = 64;

    private static final int REACH = 10 * NAT;
    private static final int ONE = ArithmeticCoder.CERTAIN;
    private static final int WEIGHT_SHIFT = 10;
    private static final int MOST_WEIGHT = 16 * ONE;
    private static final int LEAST_VARIANCE = ONE / 256;
    /** Most flags are all but certain, and learning from them would only take time. */
    private static final int NEGLIGIBLE = 64;

    private static final int MOST_FEATURES = 12;
    private static final char[] PROBABILITIES = new char[2 * REACH + 1];

    static {
        long odds = 1 << 24;
        for (int i = 0; i <= REACH; i++) {
            int probability = (int) (odds * ONE / (odds + (1 << 24)));
            PROBABILITIES[REACH + i] = (char) probability;
            PROBABILITIES[REACH - i] = (char) (ONE - probability);
            // Each step multiplies the odds by 1 + 1/64, which is close to the 64th root of e.
            odds += odds / NAT;
        }
    }

    /** Each feature's weight, then how far its variance has fallen, so that zeros mean a fresh start. */
    private final int[] cells;

    private final int[] features = new int[MOST_FEATURES];
    private final int firstVariance;
    private ArithmeticCoder coder = ArithmeticCoder.encoder();
    private int featureCount;
    private int sum;

    /** The variance that weights start with is in sixteenths: the higher, the less the priors count. */
    Learner(int featureLimit, int firstVariance) {
        cells = new int[2 * featureLimit];
        this.firstVariance = firstVariance * (ONE / 16);
    }

    void reset(ArithmeticCoder next) {
        coder = next;
        featureCount = 0;
        sum = 0;
        Arrays.fill(cells, 0);
    }

    /** Gives the next flag a feature. */
    void add(int feature) {
        features[featureCount++] = 2 * feature;
        sum += cells[2 * feature];
    }

    /** Codes a flag with the features added since the last one, and returns it. */
    boolean flag(int prior, boolean value) {
        int probability = PROBABILITIES[REACH + clamp(prior + (sum >> WEIGHT_SHIFT), -REACH, REACH)];
        int bit = coder.code(value ? 1 : 0, probability);
        int error = bit * ONE - probability;
        if (Math.abs(error) > NEGLIGIBLE) {
            // The loss curves by p(1 - p), which says how much a flag can teach.
            learn(error, ((long) probability * (ONE - probability)) >> 16);
        }
        featureCount = 0;
        sum = 0;
        return bit == 1;
    }

    private void learn(int error, long curvature) {
        int[] cells = this.cells;
        long total = 0;
        for (int i = 0; i < featureCount; i++) {
            total += firstVariance - cells[features[i] + 1];
        }
        // The features share one error, so the more uncertain they are together, the less each takes of it.
        long damping = (1L << 32) / (ONE + ((total * curvature) >> 16));
        long step = (error * damping) >> 16;
        long shrink = (curvature * damping) >> 16;
        for (int i = 0; i < featureCount; i++) {
            int cell = features[i];
            long variance = (long) firstVariance - cells[cell + 1];
            cells[cell] = clamp(cells[cell] + (int) ((variance * step + ONE / 2) >> 16), -MOST_WEIGHT, MOST_WEIGHT);
            int fall = (int) ((variance * variance * shrink) >> 32);
            cells[cell + 1] = Math.min(cells[cell + 1] + fall, firstVariance - LEAST_VARIANCE);
        }
    }

    static int clamp(int value, int least, int most) {
        return Math.max(least, Math.min(most, value));
    }

    /** Returns how many bits a value that is not negative has. */
    static int width(int value) {
        return 32 - Integer.numberOfLeadingZeros(value);
    }

    /** Sorts a value that is not negative into 0, 1, 2, 3 and then two classes for each doubling, up to 15. */
    static int scale(int value) {
        int shift = width(value | 2) - 2;
        return Math.min(15, 2 * shift + (value >>> shift));
    }
}
