package io.refold.container.format.pixels.model;

import io.refold.container.mixing.Counters;
import io.refold.core.coder.ArithmeticCoder;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Codes a raster in either direction. In flat areas one cheap decision covers a pixel, or a span of them. */
public final class PixelModel {
    private static final int FIXED_TABLES = 256 << 10;
    private static final int HASH_TABLES = 3 << 20;
    private static final int BYTES_PER_COLUMN = 96;
    private static final int SURE = 64_000;
    private static final int SPAN = 16;
    private static final int RUN_LENGTHS = 11;
    private static final int PIXELS_PER_CHECK = 64 * SPAN;

    private final ArithmeticCoder coder;
    private final Raster raster;
    private final long[] pixels;
    private final int stride;
    private final PixelCoder speller;
    private final @Nullable RepeatCoder repeats;
    private final Counters flat = new Counters((RUN_LENGTHS * 2 + SPAN) * 4, 1023);
    private final Counters spans = new Counters(RUN_LENGTHS * 2, 1023);

    /** How many flat pixels in a row have just matched, and 1 once any in this row has not. */
    private int run;

    private int broken;

    /** No channel may exceed its entry in {@code maxima}, each at least 1. Alpha, if any, is channel 0. */
    public PixelModel(ArithmeticCoder coder, Raster raster, int[] maxima, boolean hasAlpha, Strength strength) {
        this.coder = coder;
        this.raster = raster;
        pixels = raster.pixels();
        stride = raster.stride();
        speller = new PixelCoder(coder, raster, maxima, hasAlpha, strength);
        repeats = strength.repeats() ? new RepeatCoder(coder, raster, speller, strength.mixing()) : null;
    }

    /** Returns how many bytes the model takes, besides its raster. */
    public static long memory(long area, int width) {
        return FIXED_TABLES + Math.min(HASH_TABLES, area << 11) + (long) BYTES_PER_COLUMN * width;
    }

    /** Encodes a row of the raster, or decodes it into a blank one. Rows go from the top. */
    public void codeRow(int y, Runnable checkCancelled) {
        raster.fillMargins(y);
        speller.startRow();
        run = 0;
        broken = 0;
        int start = raster.rowStart(y);
        int width = raster.width();
        for (int x = 0; x < width; x += SPAN) {
            if (x % PIXELS_PER_CHECK == 0) {
                checkCancelled.run();
            }
            int end = Math.min(x + SPAN, width);
            boolean plain = end - x == SPAN && isPlain(start + x);
            if (!plain || !codeSpan(start + x, x)) {
                codePixels(start, x, end, plain);
            }
        }
    }

    /** Tells whether the row above a span, and what a copy would put in it, are all the colour to its left. */
    private boolean isPlain(int at) {
        long left = pixels[at - 1];
        int above = at - stride;
        if (run == 0 || !isAll(left, above, above + SPAN + 2)) {
            return false;
        }
        int source = repeats == null ? above : repeats.sourceFromLeft(at);
        return isAll(left, source, Math.min(source + SPAN, at));
    }

    private boolean isAll(long pixel, int from, int to) {
        long differences = 0;
        for (int at = from; at < to; at++) {
            differences |= pixels[at] ^ pixel;
        }
        return differences == 0;
    }

    /** Asks whether a plain span is all one colour, and fills it if so. */
    private boolean codeSpan(int at, int x) {
        long left = pixels[at - 1];
        int context = runLength() * 2 + broken;
        if (spans.code(coder, context, !coder.decoding() && isAll(left, at, at + SPAN) ? 1 : 0) == 0) {
            return false;
        }
        Arrays.fill(pixels, at, at + SPAN, left);
        if (repeats != null) {
            repeats.skip(x, x + SPAN);
        }
        run += SPAN;
        return true;
    }

    private void codePixels(int start, int from, int to, boolean spanRefused) {
        long[] p = pixels;
        boolean interrupted = spanRefused;
        for (int x = from; x < to; x++) {
            int at = start + x;
            int above = at - stride;
            long left = p[at - 1];
            long differences = (left ^ p[above])
                    | (left ^ p[above - 1])
                    | (left ^ p[above + 1])
                    | (left ^ p[above + 2])
                    | (left ^ p[at - 2])
                    | (left ^ p[above - stride]);
            if (differences == 0 && (repeats == null || p[repeats.sourceFromLeft(at)] == left)) {
                interrupted &= codeFlat(at, x, interrupted ? to - x : 0);
            } else {
                p[at] = codeOther(at, x, false);
                interrupted &= p[at] == left;
                run = 0;
            }
        }
    }

    /** Codes a pixel among equal ones, and tells whether it is too. If positive, one of the next {@code due} is not. */
    private boolean codeFlat(int at, int x, int due) {
        long left = pixels[at - 1];
        int agrees = repeats == null ? 1 : Raster.same(left, pixels[repeats.sourceFromAbove(at, x)]);
        int state = due > 0 ? RUN_LENGTHS * 2 + due - 1 : runLength() * 2 + broken;
        int context = state * 4 + agrees * 2 + Raster.same(left, pixels[at - stride + 3]);
        boolean asked = due > 0 || flat.probability(context) > SURE;
        int hit = asked ? flat.code(coder, context, Raster.same(pixels[at], left)) : 0;
        pixels[at] = hit == 1 ? left : codeOther(at, x, asked);
        if (!asked) {
            hit = Raster.same(pixels[at], left);
            flat.update(context, hit);
        } else if (hit == 1 && repeats != null) {
            repeats.skip(x, x + 1);
        }
        broken |= 1 - hit;
        run = hit * (run + 1);
        return hit == 1;
    }

    private long codeOther(int at, int x, boolean refused) {
        return repeats == null ? speller.code(at, x) : repeats.code(at, x, refused);
    }

    private int runLength() {
        return 32 - Integer.numberOfLeadingZeros(Math.min(run, 1023));
    }
}
