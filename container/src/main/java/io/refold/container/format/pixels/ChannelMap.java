package io.refold.container.format.pixels;

import io.refold.container.format.pixels.model.Raster;

/** Rewrites a raster's pixels: each routed channel goes through a table to a new place, and the others are dropped. */
public final class ChannelMap {
    private static final char[] ZERO = {0};

    private final char[][] tables = {ZERO, ZERO, ZERO, ZERO};
    private final int[] shifts = new int[Raster.MAX_CHANNELS];
    private final long constants;
    private final long copies;
    private long routed;

    /** Every result also gets {@code constants}, and its channel 1 in each channel where {@code copies} has a 1. */
    public ChannelMap(long constants, long copies) {
        this.constants = constants;
        this.copies = copies;
    }

    public void route(int from, int to, char[] table) {
        tables[from] = table;
        shifts[from] = 16 * to;
        routed |= 0xFFFFL << (16 * from);
    }

    public void apply(Raster raster, Runnable checkCancelled) {
        for (int y = 0; y < raster.height(); y++) {
            checkCancelled.run();
            applyToRow(raster.pixels(), raster.rowStart(y), raster.rowStart(y) + raster.width());
        }
    }

    private void applyToRow(long[] pixels, int from, int to) {
        long last = ~pixels[from];
        long result = 0;
        for (int at = from; at < to; at++) {
            if (pixels[at] != last) {
                last = pixels[at];
                long pixel = last & routed;
                result = constants | lookUp(pixel, 0) | lookUp(pixel, 1) | lookUp(pixel, 2) | lookUp(pixel, 3);
                result |= Raster.sample(result, 1) * copies;
            }
            pixels[at] = result;
        }
    }

    private long lookUp(long pixel, int channel) {
        return (long) tables[channel][Raster.sample(pixel, channel)] << shifts[channel];
    }
}
