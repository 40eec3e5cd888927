package io.refold.container.format.pixels.quick;

import io.refold.container.format.pixels.model.Raster;

/** Remembers which colour last followed a pixel's six nearest neighbours, and which its two nearest. */
final class Repeats {
    static final long FACTOR = 0x9E37_79B9_7F4A_7C15L;

    /** An entry holds a colour, and in the bits that samples leave free a part of its neighbours' hash. */
    private static final long CHECK = 0x7F00_FF00_FF00_FF00L;

    /** Larger tables gain under 1%, and miss the processor's cache. */
    private static final int MAX_BITS = 14;

    /** What followed the six neighbours and the two, or else the pixel above. */
    long afterSix;

    long afterTwo;

    /** 1 if the six neighbours were seen before, plus 2 if the two were. */
    int found;

    private final long[] pixels;
    private final int stride;
    private final int shift;
    private final long[] sixes;
    private final long[] twos;
    private final int[] places;
    private long sixHash;
    private long twoHash;

    Repeats(Raster raster) {
        pixels = raster.pixels();
        stride = raster.stride();
        int bits = Math.min(MAX_BITS, 32 - Integer.numberOfLeadingZeros(pixels.length));
        shift = Long.SIZE - bits;
        sixes = raster.scratch().longs(1 << bits);
        places = raster.scratch().ints(1 << bits);
        twos = raster.scratch().longs(1 << (bits - 2));
    }

    void lookUp(int at) {
        long[] p = pixels;
        int above = at - stride;
        long up = p[above];
        twoHash = (p[at - 1] * FACTOR + up) * FACTOR;
        sixHash = ((twoHash + p[above - 1]) * FACTOR + p[above + 1] + 3 * p[at - 2] + 11 * p[above - stride]) * FACTOR;
        long six = sixes[(int) (sixHash >>> shift)] ^ (sixHash & CHECK);
        long two = twos[(int) (twoHash >>> (shift + 2))] ^ (twoHash & CHECK);
        int hasSix = Raster.same(six & CHECK, 0);
        int hasTwo = Raster.same(two & CHECK, 0);
        afterSix = up ^ ((up ^ six) & -hasSix);
        afterTwo = up ^ ((up ^ two) & -hasTwo);
        found = hasSix | (hasTwo << 1);
    }

    /** Returns how far back {@link #afterSix} was, such that the row above that place is still in the raster. */
    int distance(int at) {
        return (found & 1) == 0 ? stride : at - Math.max(places[(int) (sixHash >>> shift)], stride);
    }

    /** Learns the pixel that {@link #lookUp} was asked about. */
    void learn(int at, long pixel) {
        places[(int) (sixHash >>> shift)] = at;
        sixes[(int) (sixHash >>> shift)] = (sixHash & CHECK) | pixel;
        twos[(int) (twoHash >>> (shift + 2))] = (twoHash & CHECK) | pixel;
    }
}
