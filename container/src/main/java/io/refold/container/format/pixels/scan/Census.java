package io.refold.container.format.pixels.scan;

import io.refold.container.format.pixels.model.Raster;

/**
 * Sorts the pixels outside flat areas by whether they and their neighbours were seen before. Photographs are nearly
 * all novel, and novel pixels are what the model spends its time on.
 */
public record Census(int novel, int repeated) {
    public static Census take(Raster raster) {
        long[] pixels = raster.pixels();
        int stride = raster.stride();
        int bits = Math.min(16, 32 - Integer.numberOfLeadingZeros(pixels.length));
        int[] seen = new int[1 << bits];
        int busy = 0;
        int repeated = 0;
        for (int y = 0; y < raster.height(); y++) {
            for (int at = raster.rowStart(y), end = at + raster.width(); at < end; at++) {
                long pixel = pixels[at];
                long left = pixels[at - 1];
                long up = pixels[at - stride];
                if (((pixel ^ left) | (pixel ^ up)) != 0) {
                    long hash = mix(mix(pixel + 1) + mix(left) * 3 + mix(up) * 5)
                            + pixels[at - stride - 1] * 7
                            + pixels[at - stride + 1];
                    hash = mix(hash);
                    int slot = (int) hash & (seen.length - 1);
                    int check = (int) (hash >>> 32);
                    busy++;
                    repeated += seen[slot] == check ? 1 : 0;
                    seen[slot] = check;
                }
            }
        }
        return new Census(busy - repeated, repeated);
    }

    private static long mix(long value) {
        long product = value * 0x9E37_79B9_7F4A_7C15L;
        return product ^ (product >>> 40);
    }
}
