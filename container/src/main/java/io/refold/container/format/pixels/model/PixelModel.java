package io.refold.container.format.pixels.model;

import io.refold.core.coder.ArithmeticCoder;
import org.jspecify.annotations.Nullable;

/** Codes a raster in either direction. In flat areas each pixel takes one cheap decision. */
public final class PixelModel {
    private static final int FIXED_TABLES = 256 << 10;
    private static final int HASH_TABLES = 3 << 20;
    private static final int BYTES_PER_COLUMN = 96;
    private static final int SURE = 64_000;

    private final ArithmeticCoder coder;
    private final Raster raster;
    private final PixelCoder speller;
    private final @Nullable RepeatCoder repeats;
    private final Counters flat = new Counters(11 * 8, 1023);

    /** No channel may exceed its entry in {@code maxima}, each at least 1. Alpha, if any, is channel 0. */
    public PixelModel(ArithmeticCoder coder, Raster raster, int[] maxima, boolean hasAlpha, Strength strength) {
        this.coder = coder;
        this.raster = raster;
        speller = new PixelCoder(coder, raster, maxima, hasAlpha, strength);
        repeats = strength.repeats() ? new RepeatCoder(coder, raster, speller, strength.mixing()) : null;
    }

    /** Returns how many bytes the model takes, besides its raster. */
    public static long memory(long area, int width) {
        return FIXED_TABLES + Math.min(HASH_TABLES, area << 11) + (long) BYTES_PER_COLUMN * width;
    }

    /** Encodes a row of the raster, or decodes it into a blank one. Rows go from the top. */
    public void codeRow(int y) {
        raster.fillMargins(y);
        speller.startRow();
        long[] pixels = raster.pixels();
        RepeatCoder repeats = this.repeats;
        int stride = raster.stride();
        int start = raster.rowStart(y);
        int run = 0;
        int broken = 0;
        for (int x = 0, width = raster.width(); x < width; x++) {
            int at = start + x;
            int above = at - stride;
            long left = pixels[at - 1];
            long differences = left ^ pixels[above]
                    | left ^ pixels[above - 1]
                    | left ^ pixels[above + 1]
                    | left ^ pixels[above + 2]
                    | left ^ pixels[at - 2]
                    | left ^ pixels[above - stride];
            boolean isFlat = differences == 0 && (repeats == null || repeats.copyFromLeft(at) == left);
            int context = 0;
            boolean asked = false;
            if (isFlat) {
                int agrees = repeats == null ? 1 : Raster.same(left, repeats.copyFromAbove(at, x));
                int length = 32 - Integer.numberOfLeadingZeros(Math.min(run, 1023));
                context = length * 8 + broken * 4 + agrees * 2 + Raster.same(left, pixels[above + 3]);
                asked = flat.probability(context) > SURE;
                if (asked && flat.code(coder, context, Raster.same(pixels[at], left)) == 1) {
                    pixels[at] = left;
                    if (repeats != null) {
                        repeats.skip(x);
                    }
                    run++;
                    continue;
                }
            }
            pixels[at] = repeats == null ? speller.code(at, x) : repeats.code(at, x, asked);
            if (isFlat) {
                int hit = asked ? 0 : Raster.same(pixels[at], left);
                if (!asked) {
                    flat.update(context, hit);
                }
                broken |= 1 - hit;
                run = hit * (run + 1);
            } else {
                run = 0;
            }
        }
    }
}
