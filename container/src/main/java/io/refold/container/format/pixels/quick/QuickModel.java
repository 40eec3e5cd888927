package io.refold.container.format.pixels.quick;

import io.refold.container.format.pixels.model.Raster;
import java.util.Arrays;

/**
 * Codes a raster of samples up to 255 in either direction, several times as fast as the full model. A pixel goes on
 * with a copy from earlier in the image, or is one of three likely colours, or is spelt out.
 */
public final class QuickModel {
    private static final int MAX_SAMPLE = 255;

    private static final int COPY = 0;
    private static final int AFTER_SIX = 1;
    private static final int AFTER_TWO = 2;
    private static final int NOVEL = 4;

    /** A copy that has held this long may go on as a run. */
    private static final int STEADY = 4;

    private static final int MIN_RUN = 8;
    private static final int MAX_RUN = 1023;
    private static final int AFTER_RUN = 1 << 11;

    /** Novel pixels raise the heat and repeats lower it. Above this, some pixels are spelt without any question. */
    private static final int HOT = 8;

    private static final int MAX_HEAT = HOT + 64;
    private static final int TABLES = 1 << 20;
    private static final int BYTES_PER_COLUMN = 24;
    private static final int PIXELS_PER_CHECK = 4096;

    private final RangeCoder coder;
    private final Raster raster;
    private final long[] pixels;
    private final int stride;
    private final NovelPixels novel;
    private final Repeats repeats;
    private final Choices choices;
    private final Numbers runs;

    /** The copy's distance at the last pixel in each column. */
    private final int[] distances;

    /** How the last pixel in each column was coded, in two bits, one place to the right. */
    private final byte[] outcomes;

    private int distance;
    private int streak;
    private int heat;

    /** No channel may exceed its entry in {@code maxima}. Alpha, if any, is channel 0. */
    public QuickModel(RangeCoder coder, Raster raster, int[] maxima, boolean hasAlpha) {
        this.coder = coder;
        this.raster = raster;
        pixels = raster.pixels();
        stride = raster.stride();
        novel = new NovelPixels(coder, raster, maxima, hasAlpha);
        repeats = new Repeats(raster);
        choices = new Choices(coder, AFTER_RUN + 128, raster.scratch());
        int[] means = new int[11 * 4];
        Arrays.fill(means, 4);
        runs = new Numbers(coder, MAX_RUN, means, raster.scratch());
        distance = stride;
        distances = new int[raster.width()];
        Arrays.fill(distances, stride);
        outcomes = new byte[raster.width() + 1];
    }

    /** Tells whether the model can code channels with these greatest values. */
    public static boolean accepts(int[] maxima) {
        for (int max : maxima) {
            if (max > MAX_SAMPLE) {
                return false;
            }
        }
        return true;
    }

    /** Returns how many bytes the model takes, besides its raster. */
    public static long memory(int width) {
        return TABLES + (long) BYTES_PER_COLUMN * width;
    }

    /** Encodes a row of the raster, or decodes it into a blank one. Rows go from the top. */
    public void codeRow(int y, Runnable checkCancelled) {
        raster.fillMargins(y);
        novel.startRow();
        int x = 0;
        while (x < raster.width()) {
            checkCancelled.run();
            x = codePart(raster.rowStart(y), x, Math.min(raster.width(), x + PIXELS_PER_CHECK));
        }
    }

    /** Returns where it stopped, which may be past {@code to}. */
    private int codePart(int start, int from, int to) {
        int width = raster.width();
        int x = from;
        while (x < to) {
            x += streak >= STEADY ? codeRun(start + x, x) : codePixel(start + x, x, false);
            if (heat > HOT) {
                x = spellUpTo(start, x, Math.min(width, x + ((heat - HOT) >> 2)));
            }
        }
        return x;
    }

    private int spellUpTo(int start, int from, int to) {
        for (int x = from; x < to; x++) {
            pixels[start + x] = novel.code(start + x, x);
            outcomes[x + 1] = NOVEL - 1;
        }
        return to;
    }

    /** Expects the copy to hold as far as it does in the row above. Returns how many pixels it coded. */
    private int codeRun(int at, int x) {
        int room = Math.min(MAX_RUN, raster.width() - x);
        int expected = copyLength(at - stride, room + 1) - 1;
        if (expected < MIN_RUN) {
            streak = STEADY - 1 - Math.max(0, expected);
            return codePixel(at, x, false);
        }
        int octave = 32 - Integer.numberOfLeadingZeros(expected);
        int context = octave * 4 + (expected == room ? 2 : 0) + (streak > 32 ? 1 : 0);
        int length = coder.decoding() ? 0 : copyLength(at, expected);
        int coded = runs.code(context, length == expected ? 0 : length + 1);
        length = coded == 0 ? expected : Math.min(expected, coded - 1);
        if (coder.decoding()) {
            copy(at, length);
        }
        Arrays.fill(distances, x, x + length, distance);
        Arrays.fill(outcomes, x + 1, x + 1 + length, (byte) COPY);
        heat = Math.max(0, heat - length);
        streak += length;
        return length == expected ? length : length + codePixel(at + length, x + length, true);
    }

    private int copyLength(int at, int most) {
        int length = Arrays.mismatch(pixels, at, at + most, pixels, at - distance, at - distance + most);
        return length < 0 ? most : length;
    }

    /** Copies in pieces that double, where the source overlaps. */
    private void copy(int at, int length) {
        for (int done = 0; done < length; done += done + distance) {
            System.arraycopy(pixels, at - distance, pixels, at + done, Math.min(length - done, done + distance));
        }
    }

    /** Codes one pixel, and returns 1. */
    private int codePixel(int at, int x, boolean endsRun) {
        long[] p = pixels;
        long left = p[at - 1];
        long up = p[at - stride];
        if (streak <= 0 && outcomes[x + 1] == COPY && p[at - 1 - distances[x]] == left) {
            distance = distances[x];
        }
        repeats.lookUp(at);
        long copy = p[at - distance];
        long six = repeats.afterSix;
        long two = repeats.afterTwo;
        long neighbour = copy == left ? up : left;
        int context = repeats.found
                | (Raster.same(copy, six) << 2)
                | (Raster.same(copy, two) << 3)
                | (Raster.same(six, two) << 4)
                | (Raster.same(copy, left) << 5)
                | (Raster.same(left, up) << 6)
                | (endsRun ? AFTER_RUN : (outcomes[x] << 7) | (outcomes[x + 1] << 9));
        long pixel = p[at];
        int hits = Raster.same(pixel, copy)
                | (Raster.same(pixel, six) << 1)
                | (Raster.same(pixel, two) << 2)
                | (Raster.same(pixel, neighbour) << 3);
        int choice = choices.code(context, Integer.numberOfTrailingZeros(hits | (1 << NOVEL)));
        streak = choice == COPY ? streak + 1 : 0;
        heat = choice == NOVEL ? Math.min(MAX_HEAT, heat + 1) : Math.max(0, heat - 2);
        if (choice == COPY) {
            pixel = copy;
        } else if (choice == NOVEL) {
            pixel = novel.code(at, x);
        } else {
            pixel = choice == AFTER_SIX ? six : choice == AFTER_TWO ? two : neighbour;
            if (pixel == left && left == up) {
                distance = stride;
            } else if (choice == AFTER_SIX) {
                distance = repeats.distance(at);
            }
        }
        p[at] = pixel;
        repeats.learn(at, pixel);
        outcomes[x + 1] = (byte) (choice > AFTER_TWO ? choice - 1 : choice);
        distances[x] = distance;
        return 1;
    }
}
