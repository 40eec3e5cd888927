package io.refold.container.format.pixels;

import io.refold.container.format.pixels.model.Raster;
import io.refold.core.coder.ArithmeticCoder;
import java.util.Arrays;

/**
 * What is left of an image's channels for a codec to store: alpha first, then green, red and blue, without those
 * that are constant or copy green, and with each value replaced by its place among the {@link Levels}.
 *
 * @param sources for each original channel, {@link #KEPT}, {@link #GREEN} or its constant value
 */
public record Channels(int[] sources, char[] alphaLevels, char[] colourLevels) {
    public static final int KEPT = -1;
    public static final int GREEN = -2;

    private static final int[][] ORDERS = {{0}, {1, 0}, {1, 0, 2}, {3, 1, 0, 2}};

    /** Returns something to pass to {@link #code} when decoding. */
    static Channels unknown(int count) {
        return new Channels(new int[count], new char[0], new char[0]);
    }

    public static boolean isAlpha(int channel, int count) {
        return count % 2 == 0 && channel == count - 1;
    }

    public static boolean mayCopyGreen(int channel, int count) {
        return count > 2 && channel % 2 == 0;
    }

    /** Codes these channels of samples of {@code bits} bits, and returns them. */
    public Channels code(ArithmeticCoder coder, int bits) {
        int[] coded = new int[sources.length];
        boolean alpha = false;
        boolean colour = false;
        for (int c = 0; c < coded.length; c++) {
            if (coder.codeBits(sources[c] == KEPT ? 1 : 0, 1) == 1) {
                coded[c] = KEPT;
                alpha |= isAlpha(c, coded.length);
                colour |= !isAlpha(c, coded.length);
            } else if (mayCopyGreen(c, coded.length) && coder.codeBits(sources[c] == GREEN ? 1 : 0, 1) == 1) {
                coded[c] = GREEN;
            } else {
                coded[c] = coder.codeBits(sources[c], bits);
            }
        }
        return new Channels(
                coded,
                alpha ? Levels.code(coder, alphaLevels, bits) : new char[0],
                colour ? Levels.code(coder, colourLevels, bits) : new char[0]);
    }

    public boolean keepsAlpha() {
        return sources.length % 2 == 0 && sources[sources.length - 1] == KEPT;
    }

    /** Returns the original channels that are kept, in their new order. */
    public int[] kept() {
        int[] kept = new int[sources.length];
        int count = 0;
        for (int channel : ORDERS[sources.length - 1]) {
            if (sources[channel] == KEPT) {
                kept[count++] = channel;
            }
        }
        return Arrays.copyOf(kept, count);
    }

    public char[] levels(int channel) {
        return isAlpha(channel, sources.length) ? alphaLevels : colourLevels;
    }

    /** Returns the greatest value of each kept channel. */
    public int[] maxima() {
        int[] maxima = kept();
        for (int i = 0; i < maxima.length; i++) {
            maxima[i] = levels(maxima[i]).length - 1;
        }
        return maxima;
    }

    /** Turns a raster of the kept channels into one of the original channels. */
    void expand(Raster raster, Runnable checkCancelled) {
        int[] kept = kept();
        long constants = 0;
        long greens = 0;
        for (int c = 0; c < sources.length; c++) {
            constants |= (long) Math.max(0, sources[c]) << (16 * c);
            greens |= (sources[c] == GREEN ? 1L : 0) << (16 * c);
        }
        ChannelMap map = new ChannelMap(constants, greens);
        for (int i = 0; i < kept.length; i++) {
            map.route(i, kept[i], levels(kept[i]));
        }
        map.apply(raster, checkCancelled);
    }
}
