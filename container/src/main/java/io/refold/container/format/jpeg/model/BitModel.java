package io.refold.container.format.jpeg.model;

import io.refold.core.coder.ArithmeticCoder;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Codes signs and mantissa bits by adding up the logits that a few contexts pick. A weight is a logit in units of 2^-27
 * whose low byte counts its updates, so that a context seen seldom learns fast.
 */
final class BitModel {
    private static final int[] RATES = new int[256];

    static {
        for (int count = 0; count < RATES.length; count++) {
            RATES[count] = 8 + 4000 / (count + 8);
        }
    }

    private final int[] weights;

    BitModel(int slots) {
        weights = new int[slots];
    }

    void clear() {
        Arrays.fill(weights, 0);
    }

    /** Starts a slot at a logit given in sixteenths. */
    void presume(int slot, int logit) {
        weights[slot] = logit << 23;
    }

    int code(ArithmeticCoder coder, int bit, int slot) {
        int weight = weights[slot];
        int probability = Logistic.probability(weight >> 20);
        int coded = coder.code(bit, probability);
        weights[slot] = updated(weight, Logistic.error(coded, probability));
        return coded;
    }

    int code(ArithmeticCoder coder, int bit, int first, int second) {
        int firstWeight = weights[first];
        int secondWeight = weights[second];
        int probability = Logistic.probability((firstWeight + secondWeight) >> 20);
        int coded = coder.code(bit, probability);
        int error = Logistic.error(coded, probability);
        weights[first] = updated(firstWeight, error);
        weights[second] = updated(secondWeight, error);
        return coded;
    }

    /** The same for any number of distinct slots. */
    int code(ArithmeticCoder coder, int bit, int[] slots) {
        int probability = Logistic.probability(logit(slots));
        int coded = coder.code(bit, probability);
        update(slots, Logistic.error(coded, probability));
        return coded;
    }

    /** The same, with the sum corrected as one of a network's questions, if there is a network. */
    int code(ArithmeticCoder coder, int bit, int[] slots, @Nullable Network network, int question) {
        if (network == null) {
            return code(coder, bit, slots);
        }
        int coded = network.code(coder, bit, question, logit(slots));
        update(slots, Logistic.error(coded, network.probability()));
        return coded;
    }

    private int logit(int[] slots) {
        int sum = 0;
        for (int slot : slots) {
            sum += weights[slot];
        }
        return sum >> 20;
    }

    private void update(int[] slots, int error) {
        for (int slot : slots) {
            weights[slot] = updated(weights[slot], error);
        }
    }

    private static int updated(int weight, int error) {
        int count = weight & 255;
        return weight + ((error * RATES[count]) & ~255) + ((count - 255) >>> 31);
    }
}
