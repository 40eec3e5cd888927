package io.refold.container.format.pixels.model;

import io.refold.container.work.Scratch;

/** Pixels of up to four channels, one {@code long} each with channel 0 in its low 16 bits, inside a margin. */
public final class Raster {
    public static final int MAX_CHANNELS = 4;

    /** Positions have to fit in 23 bits. */
    public static final int MAX_AREA = 1 << 23;

    /** No model looks farther than this from the pixel it codes. */
    static final int MARGIN = 3;

    private final int width;
    private final int height;
    private final long[] pixels;
    private final Scratch scratch;

    /** The raster and the tables of its models last as long as {@code scratch} is open. */
    public Raster(int width, int height, Scratch scratch) {
        this.scratch = scratch;
        this.width = width;
        this.height = height;
        pixels = scratch.longs(stride() * (height + MARGIN));
    }

    /** Returns how many cells a raster takes with its margins. */
    public static long area(int width, long height) {
        return (width + 2L * MARGIN) * (height + MARGIN);
    }

    public static int sample(long pixel, int channel) {
        return (int) (pixel >>> (16 * channel)) & 0xFFFF;
    }

    /** Returns 1 for equal pixels, else 0, without a branch. */
    public static int same(long a, long b) {
        return Long.numberOfLeadingZeros(a ^ b) >> 6;
    }

    /** Returns the logarithm of a spread in half octaves. */
    public static int magnitude(int spread) {
        int value = spread + 2;
        int octave = 30 - Integer.numberOfLeadingZeros(value);
        return 2 * octave + ((value >> octave) & 1);
    }

    /** Returns the bits in the index of a hash table: enough for the pixels and {@code more}, but cache-sized. */
    int tableBits(int more) {
        return Math.min(16, 32 - Integer.numberOfLeadingZeros(width * height) + more);
    }

    public Scratch scratch() {
        return scratch;
    }

    public int width() {
        return width;
    }

    public int height() {
        return height;
    }

    public long[] pixels() {
        return pixels;
    }

    /** Returns how far apart a pixel and the one above it are in {@link #pixels()}. */
    public int stride() {
        return width + 2 * MARGIN;
    }

    /** Returns where a row's first pixel is in {@link #pixels()}. */
    public int rowStart(int y) {
        return (y + MARGIN) * stride() + MARGIN;
    }

    /** Repeats the ends of the row above into the margins that row {@code y} looks at. */
    public void fillMargins(int y) {
        int start = rowStart(y);
        int above = start - stride();
        for (int i = 0; i < MARGIN; i++) {
            pixels[above + width + i] = pixels[above + width - 1];
            pixels[start - 1 - i] = pixels[above];
        }
    }
}
