package io.refold.container.format.pixels.scan;

import io.refold.container.format.pixels.ChannelMap;
import io.refold.container.format.pixels.Channels;
import io.refold.container.format.pixels.Levels;
import io.refold.container.format.pixels.model.Raster;
import java.util.Arrays;

/** Finds which channels of an image carry anything, and which values they take. */
public final class ChannelSurvey {
    /** Fewer changes of colour cannot pay for a palette's order. */
    private static final int MIN_REORDERED = 2000;

    private final boolean[][] used = new boolean[Raster.MAX_CHANNELS][];
    private final long first;
    private long varying;
    private long unlikeGreen;
    private int changes;

    private ChannelSurvey(Raster raster, int count, int bits, Runnable checkCancelled) {
        for (int c = 0; c < used.length; c++) {
            used[c] = new boolean[c < count ? 1 << bits : 1];
        }
        first = raster.pixels()[raster.rowStart(0)];
        long last = ~first;
        for (int y = 0; y < raster.height(); y++) {
            checkCancelled.run();
            last = note(raster.pixels(), raster.rowStart(y), raster.rowStart(y) + raster.width(), last);
        }
    }

    public static Channels survey(Raster raster, int count, int bits, Runnable checkCancelled) {
        return new ChannelSurvey(raster, count, bits, checkCancelled).conclude(raster, count, bits);
    }

    private long note(long[] pixels, int from, int to, long previous) {
        long last = previous;
        for (int at = from; at < to; at++) {
            if (pixels[at] != last) {
                last = pixels[at];
                changes++;
                varying |= last ^ first;
                unlikeGreen |= last ^ (Raster.sample(last, 1) * 0x1_0000_0001L);
                used[0][Raster.sample(last, 0)] = true;
                used[1][Raster.sample(last, 1)] = true;
                used[2][Raster.sample(last, 2)] = true;
                used[3][Raster.sample(last, 3)] = true;
            }
        }
        return last;
    }

    private Channels conclude(Raster raster, int count, int bits) {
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
    public static void reduce(Raster raster, Channels channels, int bits, Runnable checkCancelled) {
        int[] kept = channels.kept();
        ChannelMap map = new ChannelMap(0, 0);
        for (int i = 0; i < kept.length; i++) {
            char[] levels = channels.levels(kept[i]);
            char[] places = new char[1 << bits];
            for (int place = 0; place < levels.length; place++) {
                places[levels[place]] = (char) place;
            }
            map.route(kept[i], i, places);
        }
        map.apply(raster, checkCancelled);
    }
}
