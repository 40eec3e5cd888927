package io.refold.container.format.pixels.model;

import io.refold.container.mixing.Logistic;

/** A bell curve over a channel's values, which gives the odds of each bit as a sample is spelt from the top. */
final class Distribution {
    /** The curves are tabulated in 16ths of the spread, this far to each side. */
    private static final int REACH = 1024;

    /** Student's t with five degrees of freedom, and with three. */
    static final int[] LIGHT_TAILS = tabulate(3, 1200);

    static final int[] HEAVY_TAILS = tabulate(2, 300);

    private final int[] curve;
    private int centre;
    private int gain;

    /** Every value has a small probability of its own, so that no odds are zero. */
    private int floorShift;

    private int low;
    private int middle;
    private int high;

    Distribution(int[] curve) {
        this.curve = curve;
    }

    /** Integrates {@code (width / (width + x * x))} to a power, scaled to a total of 2^30. */
    private static int[] tabulate(int power, int width) {
        long[] sums = new long[2 * REACH + 2];
        for (int i = 0; i <= 2 * REACH; i++) {
            long twice = 2L * (i - REACH) + 1;
            long density = 1 << 26;
            for (int k = 0; k < power; k++) {
                density = density * 4 * width / (4L * width + twice * twice);
            }
            sums[i + 1] = sums[i] + density;
        }
        int[] curve = new int[sums.length];
        for (int i = 0; i < curve.length; i++) {
            curve[i] = (int) ((sums[i] << 30) / sums[curve.length - 1]);
        }
        return curve;
    }

    /** Starts a sample that is at least {@code from} and below {@code to}; centre and spread are in sixteenths. */
    void start(int centre, int spread, int max, int from, int to) {
        this.centre = centre + 8;
        gain = (1 << 28) / spread;
        floorShift = Integer.numberOfLeadingZeros(max) - 14;
        low = below(from);
        high = below(to);
    }

    /** Returns the logit that the sample is at least {@code value}, given the bits so far. */
    int split(int value) {
        middle = below(value);
        return Logistic.logOdds(high - middle, middle - low);
    }

    void narrow(int bit) {
        low += (middle - low) & -bit;
        high += (middle - high) & (bit - 1);
    }

    private int below(int value) {
        int position = (int) (((16L * value - centre) * gain) >> 18);
        position = Math.max(-REACH << 6, Math.min(REACH << 6, position));
        int index = (position >> 6) + REACH;
        int from = curve[index];
        int interpolated = from + ((((curve[index + 1] - from) >> 1) * (position & 63)) >> 5);
        return interpolated + (value << floorShift);
    }
}
