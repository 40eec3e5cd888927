package io.refold.container.format.pixels.model;

import io.refold.container.mixing.Counters;
import io.refold.core.coder.ArithmeticCoder;

/**
 * Codes an image of one bit a pixel, whose raster holds eight pixels in each sample. One word holds the 64 nearest
 * pixels, and each context is a mask of it. Most of a page is blank, so a sample among blank ones takes a single flag.
 */
public final class TwoLevelModel {
    public static final int QUICK = 0;
    public static final int USUAL = 1;
    public static final int THOROUGH = 2;

    /** Where each row begins in the word, from the pixel's own upwards, and how far right of the pixel that is. */
    private static final int[] PLACES = {0, 6, 19, 30, 39, 48, 56, 64};

    private static final int[] REACHES = {-1, 6, 5, 4, 4, 3, 3};
    private static final int ROWS = REACHES.length;

    /** For each strength and context, how far it looks to either side in each row. */
    private static final long[][] MASKS = {
        {mask(3, 3, 2, 1)},
        {mask(3, 2, 2), mask(4, 4, 3, 2, 1), mask(6, 6, 5, 4, 3, 2)},
        {
            mask(3, 2, 1),
            mask(2, 1, 1, 1, 1, 1, 1),
            mask(4, 3, 2),
            mask(5, 4, 3, 2, 1),
            mask(6, 5, 4, 3, 3, 2),
            mask(6, 6, 5, 4, 4, 4, 4),
            mask(6, 6, 5),
            mask(3, 3, 3, 3, 3, 3, 3)
        }
    };

    private static final int[] SURE = {ArithmeticCoder.CERTAIN, 1000, 30};
    private static final int[] TABLE_BITS = {18, 20, 22};

    private static final long NEWEST = rightmost(1);
    private static final long NEWEST_EIGHT = rightmost(Byte.SIZE);
    private static final long OWN_ROW = (1L << PLACES[1]) - 1;
    private static final long THREE_ROWS = (1L << PLACES[3]) - 1;

    private final ArithmeticCoder coder;
    private final Raster raster;
    private final long[] samples;
    private final MaskedOdds odds;
    private final Counters blanks = new Counters(64, 1023);

    public TwoLevelModel(ArithmeticCoder coder, Raster raster, int strength) {
        this.coder = coder;
        this.raster = raster;
        samples = raster.pixels();
        int bits = tableBits(Raster.area(raster.width(), raster.height()), strength);
        odds = new MaskedOdds(MASKS[strength], bits, SURE[strength], 64);
    }

    /** Returns the most that the tables for a raster of this area take. */
    public static long memory(long area) {
        return ((long) Integer.BYTES << tableBits(area, THOROUGH)) + (64 << 10);
    }

    /** Encodes a row from the raster, or decodes it into the raster. */
    public void codeRow(int y, Runnable checkCancelled) {
        int start = raster.rowStart(y);
        long near = upcoming(start - 1);
        for (int at = start, end = start + raster.width(); at < end; at++) {
            if ((at & 0xFFF) == 0) {
                checkCancelled.run();
            }
            long upcoming = upcoming(at);
            long colour = -(near & 1);
            boolean amidBlank = (((near ^ colour) | ((upcoming ^ colour) & NEWEST_EIGHT & ~OWN_ROW)) & THREE_ROWS) == 0;
            if (amidBlank && codeBlank(at, near, upcoming, colour)) {
                samples[at] = colour & 0xFF;
            } else {
                samples[at] = codePixels((int) samples[at], near, upcoming, amidBlank);
            }
            near = ((near << Byte.SIZE) & ~NEWEST_EIGHT) | upcoming | (samples[at] & OWN_ROW);
        }
    }

    /** Returns the eight pixels of each row above that enter the word during a sample, each row's at its place. */
    private long upcoming(int at) {
        long pixels = 0;
        for (int row = 1; row < ROWS; row++) {
            // The raster begins with a margin of zeros, which stands for all rows before it.
            int above = Math.max(at - (row * raster.stride()), 0);
            long pair = (samples[above] << Byte.SIZE) | samples[above + 1];
            pixels |= ((pair >> (Byte.SIZE - REACHES[row])) & 0xFF) << PLACES[row];
        }
        return pixels;
    }

    private boolean codeBlank(int at, long near, long upcoming, long colour) {
        long blank = colour & 0xFF;
        int context = (int) (colour & 1)
                | (Raster.same(near, colour) << 1)
                | (Raster.same((upcoming >>> PLACES[3]) & 0xFF, blank) << 2)
                | (Raster.same(upcoming >>> PLACES[6], blank) << 3)
                | (Raster.same(samples[at - raster.stride() + 2], blank) << 4)
                | (Raster.same(samples[at - 2], blank) << 5);
        return blanks.code(coder, context, Raster.same(samples[at], blank)) == 1;
    }

    /** After a flag that said "not blank", the first pixel to differ is the more likely the later it is. */
    private int codePixels(int sample, long before, long upcoming, boolean flagged) {
        long above = before;
        long left = before;
        int due = flagged ? -1 : 0;
        for (int place = Byte.SIZE - 1; place >= 0; place--) {
            above = (((above << 1) & ~NEWEST) | ((upcoming >>> place) & NEWEST)) & ~OWN_ROW;
            long near = above | (left & OWN_ROW);
            // The two pixels on the left, the three above, and the one above those.
            int set = (int) ((near & 3) | ((near >> 9) & 0x1C) | ((near >> 19) & 0x20));
            int bit = odds.code(coder, near, due & (place + 1), set, (sample >> place) & 1);
            due &= (bit ^ (int) (before & 1)) - 1;
            left = (left << 1) | bit;
        }
        return (int) left & 0xFF;
    }

    private static int tableBits(long area, int strength) {
        return Math.min(TABLE_BITS[strength], Long.SIZE - Long.numberOfLeadingZeros(area) + 1 + strength);
    }

    private static long mask(int... sides) {
        long mask = 0;
        for (int row = 0; row < sides.length; row++) {
            for (int place = PLACES[row]; place < PLACES[row + 1]; place++) {
                mask |= Math.abs(REACHES[row] - (place - PLACES[row])) <= sides[row] ? 1L << place : 0;
            }
        }
        return mask;
    }

    private static long rightmost(int count) {
        long mask = 0;
        for (int row = 0; row < ROWS; row++) {
            mask |= ((1L << count) - 1) << PLACES[row];
        }
        return mask;
    }
}
