package io.refold.container.format.pixels.quick;

import io.refold.container.format.pixels.model.Raster;
import io.refold.container.format.symbols.Alphabet;
import io.refold.container.format.symbols.Odds;
import io.refold.container.format.symbols.SymbolCoder;

/**
 * Codes samples of up to 16 bits in either direction, with one table-driven symbol each. Their low bits are noise, so
 * a fixed prediction loses little against the full model.
 */
public final class DeepModel {
    /** A symbol for each octave, but for the smallest misses. */
    private static final Alphabet MISSES = new Alphabet(0, 2, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15);

    /** Spreads are at most 2^18, in half octaves. */
    private static final int SPREADS = 40;

    private static final int WHOLE = 256;
    private static final int PIXELS_PER_CHECK = 4096;
    private static final int TABLES = 1 << 19;

    private final SymbolCoder coder;
    private final Raster raster;
    private final long[] pixels;
    private final int[] maxima;
    private final Odds odds = new Odds(MISSES, Raster.MAX_CHANNELS * SPREADS, DeepModel::mean);

    /** For each channel, the size of the last miss in each column, between two columns of zeros. */
    private final char[][] misses;

    /** For each channel, how much of the last channel's surprise it expects to share, in 256ths. */
    private final int[] shares = new int[Raster.MAX_CHANNELS];

    /** No channel may exceed its entry in {@code maxima}. */
    public DeepModel(SymbolCoder coder, Raster raster, int[] maxima) {
        this.coder = coder;
        this.raster = raster;
        this.maxima = maxima;
        pixels = raster.pixels();
        misses = new char[maxima.length][raster.width() + 2];
    }

    /** Returns how many bytes the model and its coder take, besides the raster. */
    public static long memory(int width) {
        return TABLES + ((long) Character.BYTES * Raster.MAX_CHANNELS * width);
    }

    private static int mean(int context) {
        return 2 + (2 << ((context % SPREADS) / 2));
    }

    /** Encodes a row of the raster, or decodes it into a blank one. Rows go from the top. */
    public void codeRow(int y, Runnable checkCancelled) {
        raster.fillMargins(y);
        int start = raster.rowStart(y);
        for (int x = 0; x < raster.width(); x++) {
            if (x % PIXELS_PER_CHECK == 0) {
                checkCancelled.run();
            }
            codePixel(start + x, x + 1);
        }
    }

    private void codePixel(int at, int column) {
        int above = at - raster.stride();
        long pixel = 0;
        int surprise = 0;
        int lastMiss = 0;
        for (int c = 0; c < maxima.length; c++) {
            int plain = predict(
                    Raster.sample(pixels[at - 1], c),
                    Raster.sample(pixels[above], c),
                    Raster.sample(pixels[above - 1], c));
            int expected = Math.max(0, Math.min(maxima[c], plain + ((shares[c] * surprise) >> 8)));
            char[] near = misses[c];
            int spread = (2 * near[column - 1]) + (2 * near[column]) + near[column + 1] + lastMiss;
            int number = Alphabet.fold((short) (Raster.sample(pixels[at], c) - expected));
            int miss = Alphabet.unfold(coder.code(odds, (SPREADS * c) + Raster.magnitude(spread), number));
            int value = Math.min(maxima[c], (expected + miss) & 0xFFFF);
            shares[c] = Math.max(0, Math.min(WHOLE, shares[c] + (Integer.signum(miss) * Integer.signum(surprise))));
            lastMiss = Math.abs(miss);
            near[column] = (char) lastMiss;
            surprise = value - plain;
            pixel |= (long) value << (16 * c);
        }
        pixels[at] = pixel;
    }

    /** Follows an edge exactly, and else a plane that is flattened against noise. */
    private static int predict(int left, int up, int corner) {
        if (left == corner || up == corner) {
            return left + up - corner;
        }
        return ((3 * (left + up)) - (2 * corner) + 2) >> 2;
    }
}
