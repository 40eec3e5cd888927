package io.refold.container.format.pixels.scan;

import io.refold.container.format.pixels.Channels;
import io.refold.container.format.pixels.Levels;
import io.refold.container.format.pixels.model.Raster;
import java.util.Arrays;

/** Finds which channels of an image carry anything, and which values they take. */
public final class ChannelSurvey {
    /** Fewer changes of colour cannot pay for a palette's order. */
    private static final int MIN_REORDERED = 2000;

    private ChannelSurvey() {}

    public static Channels survey(Raster raster, int count, int bits) {
        long[] pixels = raster.pixels();
        boolean[][] used = new boolean[count][1 << bits];
        long first = pixels[raster.rowStart(0)];
        long varying = 0;
        long unlikeGreen = 0;
        long last = ~first;
        int changes = 0;
        for (int y = 0; y < raster.height(); y++) {
            for (int at = raster.rowStart(y), end = at + raster.width(); at < end; at++) {
                if (pixels[at] != last) {
                    last = pixels[at];
                    changes++;
                    varying |= last ^ first;
                    unlikeGreen |= last ^ Raster.sample(last, 1) * 0x1_0000_0001L;
                    for (int c = 0; c < count; c++) {
                        used[c][Raster.sample(last, c)] = true;
                    }
                }
            }
        }
        int[] sources = new int[count];
        boolean[] colours = new boolean[1 << bits];
        for (int c = 0; c < count; c++) {
            if (Raster.sample(varying, c) == 0) {
                sources[c] = Raster.sample(first, c);
            } else if (Channels.mayCopyGreen(c, count) && Raster.sample(unlikeGreen, c) == 0) {
                sources[c] = Channels.GREEN;
            } else {
                sources[c] = Channels.KEPT;
                for (int value = 0; value < colours.length && !Channels.isAlpha(c, count); value++) {
                    colours[value] |= used[c][value];
                }
            }
        }
        char[] colourLevels = levels(colours, bits, changes);
        if (count == 1 && bits > 1 && bits <= 8 && changes > MIN_REORDERED) {
            colourLevels = PaletteOrder.improve(raster, bits, colourLevels);
        }
        return new Channels(sources, levels(used[count - 1], bits, changes), colourLevels);
    }

    /** Lists the values used if their gaps are real, and not just a sign that the image is small. */
    private static char[] levels(boolean[] used, int bits, int changes) {
        char[] levels = new char[used.length];
        int count = 0;
        for (int value = 0; value < used.length; value++) {
            if (used[value]) {
                levels[count++] = (char) value;
            }
        }
        boolean sparse = count > 0 && 8 * count < 7 * (levels[count - 1] - levels[0] + 1);
        return sparse && changes > 12 * count ? Arrays.copyOf(levels, count) : Levels.all(bits);
    }

    /** Turns a raster of the original channels into one of the kept channels. */
    public static void reduce(Raster raster, Channels channels, int bits) {
        int[] kept = channels.kept();
        char[][] places = new char[kept.length][1 << bits];
        for (int i = 0; i < kept.length; i++) {
            char[] levels = channels.levels(kept[i]);
            for (int place = 0; place < levels.length; place++) {
                places[i][levels[place]] = (char) place;
            }
        }
        long[] pixels = raster.pixels();
        long original = ~pixels[raster.rowStart(0)];
        long reduced = 0;
        for (int y = 0; y < raster.height(); y++) {
            for (int at = raster.rowStart(y), end = at + raster.width(); at < end; at++) {
                if (pixels[at] != original) {
                    original = pixels[at];
                    reduced = 0;
                    for (int i = 0; i < kept.length; i++) {
                        reduced |= (long) places[i][Raster.sample(original, kept[i])] << 16 * i;
                    }
                }
                pixels[at] = reduced;
            }
        }
    }
}
