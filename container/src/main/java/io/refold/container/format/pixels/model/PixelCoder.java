package io.refold.container.format.pixels.model;

import io.refold.container.mixing.Counters;
import io.refold.core.coder.ArithmeticCoder;

/** Spells out, channel by channel, a pixel that was not coded as a repeat of another. */
final class PixelCoder {
    private static final int STEADY = 60_000;
    private static final int FAMILIAR = 45_000;
    private static final int CACHE_BITS = 12;

    private final ArithmeticCoder coder;
    private final long[] pixels;
    private final int stride;
    private final ChannelPredictor[] predictors;
    private final SampleCoder samples;
    private final boolean hasAlpha;
    private final Counters steadyAlpha = new Counters(1, 255);

    /** How many channels are looked up to guess the last two; 0 if none are. */
    private final int keyChannels;

    /** The last colour that began with the same channels, as those on an anti-aliased edge do, and its last 3 hits. */
    private final long[] colours;

    private final byte[] streaks;
    private final Counters colourHits = new Counters(64, 255);
    private int recentHits;

    PixelCoder(ArithmeticCoder coder, Raster raster, int[] maxima, boolean hasAlpha, Strength strength) {
        this.coder = coder;
        this.hasAlpha = hasAlpha;
        pixels = raster.pixels();
        stride = raster.stride();
        predictors = new ChannelPredictor[maxima.length];
        for (int c = 0; c < maxima.length; c++) {
            ChannelPredictor guide = c > (hasAlpha ? 1 : 0) ? predictors[c - 1] : null;
            predictors[c] = new ChannelPredictor(raster, c, maxima[c], guide, strength.thorough());
        }
        samples = strength.mixing()
                ? new MixedSamples(coder, raster, maxima.length)
                : new QuickSamples(coder, maxima.length);
        keyChannels = strength.repeats() ? Math.max(0, maxima.length - 2) : 0;
        colours = new long[keyChannels > 0 ? 1 << CACHE_BITS : 0];
        streaks = new byte[colours.length];
    }

    void startRow() {
        for (ChannelPredictor predictor : predictors) {
            predictor.startRow();
        }
    }

    void hint(long pixel, int trust) {
        samples.hint(pixel, trust);
    }

    /** Codes the pixel at an index of the raster, in column {@code x}, and returns it. */
    long code(int at, int x) {
        long known = hasAlpha ? codeAlpha(at, x) : 0;
        int next = hasAlpha ? 1 : 0;
        if (keyChannels == 0) {
            return spell(at, x, known, next, predictors.length);
        }
        known = spell(at, x, known, next, keyChannels);
        int slot = (int) (Hashes.combine(1, known) >>> (64 - CACHE_BITS));
        long colour = colours[slot];
        boolean found = (colour & ((1L << (16 * keyChannels)) - 1)) == known;
        int adjacent = Raster.same(colour, pixels[at - 1]) | Raster.same(colour, pixels[at - stride]);
        int context = (streaks[slot] * 4 + (recentHits & 3)) * 2 + adjacent;
        boolean taken = found
                && colourHits.probability(context) > FAMILIAR
                && coder.code(Raster.same(colour, pixels[at]), colourHits.probability(context)) == 1;
        long pixel = taken ? colour : spell(at, x, known, keyChannels, predictors.length);
        int hit = Raster.same(colour, pixel);
        if (found) {
            colourHits.update(context, hit);
        }
        recentHits = (recentHits << 1) | hit;
        streaks[slot] = (byte) (((streaks[slot] << 1) | hit) & 7);
        colours[slot] = pixel;
        return pixel;
    }

    private long codeAlpha(int at, int x) {
        long left = pixels[at - 1];
        int above = at - stride;
        long differences = (left ^ pixels[above]) | (left ^ pixels[above - 1]) | (left ^ pixels[above + 1]);
        if (Raster.sample(differences, 0) != 0) {
            return spell(at, x, 0, 0, 1);
        }
        int usual = Raster.sample(left, 0);
        int probability = steadyAlpha.probability(0);
        boolean taken =
                probability > STEADY && coder.code(Raster.same(Raster.sample(pixels[at], 0), usual), probability) == 1;
        long alpha = taken ? usual : spell(at, x, 0, 0, 1);
        steadyAlpha.update(0, Raster.same(alpha, usual));
        return alpha;
    }

    /** Adds the channels from {@code from} up to {@code to} to those that are known. */
    private long spell(int at, int x, long known, int from, int to) {
        long pixel = known;
        for (int c = from; c < to; c++) {
            ChannelPredictor predictor = predictors[c];
            predictor.predict(at, x);
            int value = samples.code(predictor, at, x, pixel, Raster.sample(pixels[at], c));
            predictor.update(x, value);
            pixel |= (long) value << (16 * c);
        }
        return pixel;
    }
}
