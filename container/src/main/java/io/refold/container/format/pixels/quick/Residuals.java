package io.refold.container.format.pixels.quick;

import io.refold.container.format.pixels.model.Raster;
import io.refold.container.work.Scratch;

/** Codes samples as distances from their predictions, by how wrong those have been nearby. */
final class Residuals {
    private static final int SPREADS = 24;
    private static final int SURPRISES = 6;
    private static final int MAX_RANK = 511;

    private final int[] maxima;
    private final Numbers ranks;

    Residuals(RangeCoder coder, int[] maxima, Scratch scratch) {
        this.maxima = maxima;
        int[] means = scratch.ints(maxima.length * SURPRISES * SPREADS);
        for (int context = 0; context < means.length; context++) {
            int spread = context % SPREADS;
            means[context] = 2 + ((2 + spread % 2) << (spread / 2)) / 8 + (1 << (context / SPREADS % SURPRISES));
        }
        ranks = new Numbers(coder, MAX_RANK, means, scratch);
    }

    /**
     * Codes one channel of a pixel and returns it: never more than the channel's maximum.
     *
     * @param expected the prediction, in 64ths
     * @param spreads the errors nearby, for each channel
     * @param surprise the error in the channel before
     */
    int code(int channel, int expected, long spreads, int surprise, long actual) {
        int max = maxima[channel];
        int centre = Math.max(0, Math.min(max, (expected + 32) >> 6));
        int size = Math.min(SPREADS - 1, Raster.magnitude(Raster.sample(spreads, channel)));
        int shock = Math.min(SURPRISES - 1, 32 - Integer.numberOfLeadingZeros(surprise));
        int context = (channel * SURPRISES + shock) * SPREADS + size;

        // Ranks alternate between the two sides, the nearer first.
        int flip = (expected - (centre << 6)) >> 31;
        int distance = ((centre - Raster.sample(actual, channel)) ^ flip) - flip;
        int rank = ranks.code(context, (distance << 1) ^ (distance >> 31));
        distance = (rank >> 1) ^ -(rank & 1);
        return Math.max(0, Math.min(max, centre - ((distance ^ flip) - flip)));
    }
}
