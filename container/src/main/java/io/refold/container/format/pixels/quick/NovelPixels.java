package io.refold.container.format.pixels.quick;

import io.refold.container.format.pixels.model.Raster;
import java.util.Arrays;

/** Spells out a pixel that repeats no other: alpha, green, and then red and blue as they go with green. */
final class NovelPixels {
    private static final int PAD = 2;
    private static final int CACHE_BITS = 12;

    /** After so many pixels only one in 16 is learnt from. */
    private static final int WARM_UP = 4096;

    /** A miss of a quarter step teaches nothing. */
    private static final int NEGLIGIBLE = 16;

    private static final int WHOLE = 1 << 16;

    private final long[] pixels;
    private final int stride;
    private final int channels;
    private final int green;
    private final Residuals residuals;
    private final Filter brightness;
    private final Filter hue;

    /** The last colour that began with the same channels, as those on an anti-aliased edge do, and its last 3 hits. */
    private final long[] colours;

    private final byte[] streaks;
    private final Choices familiar;
    private int recentHits;

    private long[] errors;
    private long[] errorsAbove;
    private int redFromGreen = WHOLE;
    private int blueFromGreen = WHOLE;
    private int blueFromRed;
    private int spelt;

    // What the steps of one pixel share.
    private long gradient;
    private long spreads;
    private long missed;
    private boolean learning;

    NovelPixels(RangeCoder coder, Raster raster, int[] maxima, boolean hasAlpha) {
        pixels = raster.pixels();
        stride = raster.stride();
        channels = maxima.length;
        green = hasAlpha && channels > 1 ? 1 : 0;
        residuals = new Residuals(coder, maxima, raster.scratch());
        colours = raster.scratch().longs(1 << CACHE_BITS);
        streaks = raster.scratch().bytes(1 << CACHE_BITS);
        brightness = new Filter(raster);
        hue = new Filter(raster);
        familiar = new Choices(coder, 8 * 4, raster.scratch());
        errors = new long[raster.width() + 2 * PAD];
        errorsAbove = new long[errors.length];
    }

    private static int steps(int miss) {
        return (Math.abs(miss) + 32) >> 6;
    }

    private static int nudge(int share, int miss, int cause) {
        int pull = Integer.signum(miss) * Math.max(-1024, Math.min(1024, cause));
        return Math.max(-2 * WHOLE, Math.min(2 * WHOLE, share + pull));
    }

    /** Moves down a row. Pixels that are never spelt count as having had no error. */
    void startRow() {
        long[] oldest = errorsAbove;
        errorsAbove = errors;
        errors = oldest;
        Arrays.fill(errors, 0);
        errors[PAD - 1] = errorsAbove[PAD];
    }

    /** Codes the pixel at an index of the raster, in column {@code x}, and returns it. */
    long code(int at, int x) {
        long left = pixels[at - 1];
        long up = pixels[at - stride];
        long least = Lanes.min(left, up);
        long most = left + up - least;
        gradient = left + up - Lanes.min(most, Lanes.max(least, pixels[at - stride - 1]));
        int i = x + PAD;
        long[] above = errorsAbove;
        spreads = 4 * errors[i - 1] + errors[i - 2] + 3 * above[i] + 2 * (above[i - 1] + above[i + 1] + most - least);
        learning = ++spelt < WARM_UP || (spelt & 15) == 0;
        missed = 0;
        long pixel = green == 0 ? codeGreen(at, 0) : codeAlpha(at);
        if (green + 1 < channels) {
            pixel = codeColour(at, pixel);
        }
        errors[i] = missed;
        return pixel;
    }

    private long codeAlpha(int at) {
        long left = pixels[at - 1];
        long differences = (left ^ pixels[at - stride - 1]) | (left ^ pixels[at - stride + 1]);
        int expected = Raster.sample(gradient, 0);
        int alpha =
                residuals.code(0, expected << 6, spreads, Raster.same(Raster.sample(differences, 0), 0), pixels[at]);
        missed = Math.abs(alpha - expected);
        return alpha | codeGreen(at, (int) missed);
    }

    private long codeGreen(int at, int surprise) {
        int expected = Filter.expected(brightness.predict(at, gradient), green);
        int value = residuals.code(green, expected, spreads, surprise, pixels[at]);
        int miss = (value << 6) - expected;
        missed |= (long) steps(miss) << (16 * green);
        if (learning && Math.abs(miss) > NEGLIGIBLE) {
            brightness.learn(at, gradient, green, green, 0, miss);
        }
        return (long) value << (16 * green);
    }

    private long codeColour(int at, long known) {
        int slot = (int) ((known * Repeats.FACTOR) >>> (Long.SIZE - CACHE_BITS));
        long colour = colours[slot];
        int streak = streaks[slot];
        long upToGreen = (1L << (16 * green + 16)) - 1;
        boolean asked = Integer.bitCount((recentHits << 3) | streak) > 2 && (colour & upToGreen) == known;
        boolean taken = asked && familiar.code(streak * 4 + (recentHits & 3), 4 * Raster.same(colour, pixels[at])) == 4;
        long pixel = taken ? colour : codeRedAndBlue(at, known);
        int hit = Raster.same(colour, pixel);
        recentHits = ((recentHits << 1) | hit) & 0xFF;
        streaks[slot] = (byte) (((streak << 1) | hit) & 7);
        colours[slot] = pixel;
        return pixel;
    }

    private long codeRedAndBlue(int at, long known) {
        int red = green + 1;
        long prediction = hue.predict(at, gradient);
        int surprise = Raster.sample(missed, green);
        int greenMiss = (Raster.sample(known, green) << 6) - Filter.expected(prediction, green);
        int expected = Filter.expected(prediction, red) + (((redFromGreen >> 6) * greenMiss) >> 10);
        int value = residuals.code(red, expected, spreads, surprise, pixels[at]);
        int redMiss = (value << 6) - expected;
        long pixel = known | ((long) value << (16 * red));
        missed |= (long) steps(redMiss) << (16 * red);
        if (learning && Math.abs(redMiss) > NEGLIGIBLE) {
            hue.learn(at, gradient, red, green, redFromGreen, redMiss);
            redFromGreen = nudge(redFromGreen, redMiss, greenMiss);
        }
        int blue = red + 1;
        if (blue == channels) {
            return pixel;
        }
        int guided = ((blueFromGreen >> 6) * greenMiss + (blueFromRed >> 6) * redMiss) >> 10;
        expected = Filter.expected(prediction, blue) + guided;
        value = residuals.code(blue, expected, spreads, steps(redMiss) + (surprise >> 2), pixels[at]);
        int blueMiss = (value << 6) - expected;
        missed |= (long) steps(blueMiss) << (16 * blue);
        if (learning && Math.abs(blueMiss) > NEGLIGIBLE) {
            blueFromGreen = nudge(blueFromGreen, blueMiss, greenMiss);
            blueFromRed = nudge(blueFromRed, blueMiss, redMiss);
        }
        return pixel | ((long) value << (16 * blue));
    }
}
