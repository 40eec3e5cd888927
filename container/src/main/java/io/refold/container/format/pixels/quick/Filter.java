package io.refold.container.format.pixels.quick;

import io.refold.container.format.pixels.model.Raster;

/** Learnt weights of a pixel's neighbours, which correct the gradient's prediction in all channels at once. */
final class Filter {
    /** Keeps a lane from borrowing from the next. */
    private static final int BIAS = 1 << 14;

    private static final int ONE = 1 << 11;
    private static final int TO_64THS = 5;
    private static final int STRONGEST_PULL = 16;

    private final long[] pixels;
    private final int stride;
    private final int[] offsets;
    private final int[] weights;

    Filter(Raster raster) {
        pixels = raster.pixels();
        stride = raster.stride();
        offsets = new int[] {-1, -2, -stride, -stride - 1, -stride + 1, -2 * stride};
        weights = new int[offsets.length];
    }

    /** Returns one channel of a prediction, in 64ths. */
    static int expected(long prediction, int channel) {
        return Raster.sample(prediction, channel) - BIAS;
    }

    long predict(int at, long gradient) {
        long[] p = pixels;
        int[] w = weights;
        int above = at - stride;
        return BIAS * Lanes.ONES
                + 64 * gradient
                + (w[5] >> TO_64THS) * (p[above - stride] - gradient)
                + (w[4] >> TO_64THS) * (p[above + 1] - gradient)
                + (w[3] >> TO_64THS) * (p[above - 1] - gradient)
                + (w[2] >> TO_64THS) * (p[above] - gradient)
                + (w[1] >> TO_64THS) * (p[at - 2] - gradient)
                + (w[0] >> TO_64THS) * (p[at - 1] - gradient);
    }

    /** Learns from a miss in one channel, less a share, in 65,536ths, of the channel that guides it. */
    void learn(int at, long gradient, int channel, int guide, int share, int miss) {
        int sign = Integer.signum(miss);
        for (int tap = 0; tap < offsets.length; tap++) {
            long neighbour = pixels[at + offsets[tap]];
            int guided = ((Raster.sample(neighbour, guide) - Raster.sample(gradient, guide)) * share + 32_768) >> 16;
            int slope = Raster.sample(neighbour, channel) - Raster.sample(gradient, channel) - guided;
            int pull = Math.max(-STRONGEST_PULL, Math.min(STRONGEST_PULL, slope));
            weights[tap] = Math.max(-ONE, Math.min(ONE, weights[tap] + sign * pull));
        }
    }
}
