package io.refold.container.format.pixels.model;

import io.refold.container.mixing.Logistic;

/**
 * Logistic regression on logits, learnt online. Each input names the weight it uses, and that weight is the sum of
 * one from each of two chosen sets, so that what one context learns helps its relatives.
 */
public final class Mixer {
    private static final int MAX_INPUTS = 16;
    private static final int NEGLIGIBLE = 64;
    private static final int FINAL_RATE = 20;

    private final int[] weights;
    private final int width;
    private final int firstSets;
    private final int[] inputs = new int[MAX_INPUTS];
    private final int[] slots = new int[MAX_INPUTS];
    private int count;
    private int first;
    private int second;
    private int sum;
    private int probability;

    /** Added to the learning rate, in 65,536ths; it fades as the weights settle. */
    private int extraRate = 120 << 16;

    /** Every first set starts as {@code initial}, in 65,536ths, and every second set as zeros. */
    public Mixer(int[] initial, int firstSets, int secondSets) {
        this.width = initial.length;
        this.firstSets = firstSets;
        weights = new int[(firstSets + secondSets) * width];
        for (int set = 0; set < firstSets; set++) {
            System.arraycopy(initial, 0, weights, set * width, width);
        }
    }

    public void start(int firstSet, int secondSet) {
        first = firstSet * width;
        second = (firstSets + secondSet) * width;
        count = 0;
        sum = 0;
    }

    public void add(int slot, int logit) {
        slots[count] = slot;
        inputs[count++] = logit;
        sum += (((weights[first + slot] + weights[second + slot]) >> 4) * logit) >> 4;
    }

    public int probability() {
        probability = Logistic.probability(sum >> 8);
        return probability;
    }

    public void update(int bit) {
        int error = (bit << 16) - probability;
        if (Math.abs(error) < NEGLIGIBLE) {
            return;
        }
        int step = (error * (FINAL_RATE + (extraRate >> 16))) >> 8;
        extraRate -= extraRate >> 14;
        for (int i = 0; i < count; i++) {
            int change = (inputs[i] * step + 8192) >> 14;
            weights[first + slots[i]] += change;
            weights[second + slots[i]] += change;
        }
    }
}
